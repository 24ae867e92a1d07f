// Package outcome is how every engine begins and ends: it checks the lattice,
// spares the engine a sentence with an unknown word, and wraps up the forest.
package outcome

import (
	"nlparse/internal/sppf"
	"nlparse/internal/trie"
	"nlparse/pkg/forest"
	"nlparse/pkg/sentence"
)

// Of calls work if the sentence could have a parse, and otherwise returns the zero T.
func Of[T any](t *trie.Trie, l *sentence.Lattice, work func() (T, error)) (result T, err error) {
	if err := t.Check(l); err != nil || len(l.Unknown()) > 0 {
		return result, err
	}
	return work()
}

// Forest is Of for work that returns a graph, or nil for a sentence with no parse.
func Forest(t *trie.Trie, l *sentence.Lattice, parse func() (*sppf.Graph, error)) (*forest.Forest, error) {
	g, err := Of(t, l, parse)
	if err != nil {
		return nil, err
	} else if g == nil {
		g = &sppf.Graph{Trie: t, Lattice: l}
	}
	return (*forest.Forest)(sppf.Seal(g)), nil
}
