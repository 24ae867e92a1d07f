// Package engines lists the parsing engines by name.
package engines

import (
	"nlparse/pkg/earley"
	"nlparse/pkg/forest"
	"nlparse/pkg/grammar"
)

// The names of the engines.
const (
	Earley = "earley"
)

// Names lists every engine, the default first.
var Names = []string{Earley}

// New compiles a grammar for the engine of that name, which must be in Names.
func New(name string, g *grammar.Grammar) forest.Parser {
	return earley.New(g)
}
