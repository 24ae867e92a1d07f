package glr_test

import (
	"context"
	"fmt"

	"nlparse/pkg/glr"
	"nlparse/pkg/grammar"
	"nlparse/pkg/sentence"
)

// Hidden left recursion is where Tomita's first algorithm did not end.
func ExampleParser_Parse() {
	g, _ := grammar.Parse("S -> Gap S b | a\nGap -> ε")
	lexer, _ := sentence.NewLexer(g, sentence.Options{})
	lattice, _ := lexer.Lattice(context.Background(), "a b")
	forest, _ := glr.New(g).Parse(context.Background(), lattice)
	for tree, err := range forest.Trees(context.Background()) {
		fmt.Println(tree, err)
	}
	// Output: (S (Gap) (S a) b) <nil>
}
