// Package engines lists the parsing engines by name.
package engines

import (
	"nlparse/pkg/cyk"
	"nlparse/pkg/earley"
	"nlparse/pkg/forest"
	"nlparse/pkg/glr"
	"nlparse/pkg/grammar"
)

// The names of the engines.
const (
	Earley = "earley"
	CYK    = "cyk"
	GLR    = "glr"
)

// Names lists every engine, the default first.
var Names = []string{Earley, CYK, GLR}

// New compiles a grammar for the engine of that name, which must be in Names.
func New(name string, g *grammar.Grammar) forest.Parser {
	switch name {
	case CYK:
		return cyk.New(g)
	case GLR:
		return glr.New(g)
	}
	return earley.New(g)
}
