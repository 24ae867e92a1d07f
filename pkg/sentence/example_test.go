package sentence_test

import (
	"context"
	"fmt"

	"nlparse/pkg/grammar"
	"nlparse/pkg/sentence"
)

func ExampleLexer_Lattice() {
	g, _ := grammar.Parse("W -> 研究 | 研究生 | 生命 | 命")
	lexer, _ := sentence.NewLexer(g, sentence.Options{})
	lattice, _ := lexer.Lattice(context.Background(), "研究生命")
	for position := range lattice.Len() {
		for _, word := range lattice.Starting(position) {
			fmt.Println(word.From, word.To, g.Name(word.Terminal))
		}
	}
	// Output:
	// 0 2 研究
	// 0 3 研究生
	// 2 4 生命
	// 3 4 命
}
