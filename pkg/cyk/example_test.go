package cyk_test

import (
	"context"
	"fmt"

	"nlparse/pkg/cyk"
	"nlparse/pkg/grammar"
	"nlparse/pkg/sentence"
)

func ExampleParser_Triangle() {
	g, _ := grammar.Parse("S -> N V\nN -> owls\nV -> hunt")
	lexer, _ := sentence.NewLexer(g, sentence.Options{})
	lattice, _ := lexer.Lattice(context.Background(), "owls hunt")
	triangle, _ := cyk.New(g).Triangle(context.Background(), lattice)
	for _, entry := range triangle.Entries {
		fmt.Println(g.Name(entry.Symbol), entry.From, entry.To)
	}
	// Output:
	// N 0 1
	// V 1 2
	// S 0 2
}
