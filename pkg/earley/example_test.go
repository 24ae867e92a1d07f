package earley_test

import (
	"context"
	"fmt"

	"nlparse/pkg/earley"
	"nlparse/pkg/grammar"
	"nlparse/pkg/sentence"
)

func ExampleParser_Parse() {
	g, _ := grammar.Parse("S -> S S | a")
	lexer, _ := sentence.NewLexer(g, sentence.Options{})
	lattice, _ := lexer.Lattice(context.Background(), "a a a a")
	forest, _ := earley.New(g).Parse(context.Background(), lattice)
	count, _ := forest.Count(context.Background())
	fmt.Println(count)
	// Output: 5
}

func ExampleNewChart() {
	g, _ := grammar.Parse("S -> a")
	lexer, _ := sentence.NewLexer(g, sentence.Options{})
	lattice, _ := lexer.Lattice(context.Background(), "a")
	chart, _ := earley.NewChart(context.Background(), lattice, earley.Plain)
	for _, item := range chart.Items {
		fmt.Println(item.Op, g.DisplayRule(item.Rule), "with the dot at", item.Dot)
	}
	// Output:
	// seed S → a with the dot at 0
	// scan S → a with the dot at 1
}
