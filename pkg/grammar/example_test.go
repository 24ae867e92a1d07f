package grammar_test

import (
	"errors"
	"fmt"

	"nlparse/pkg/grammar"
)

func ExampleParse() {
	g, _ := grammar.Parse("S → NP VP\nNP → owls | mice\nVP → hunt NP")
	for _, rule := range g.RulesOf(g.Start()) {
		fmt.Println(g.DisplayRule(rule))
	}
	_, err := grammar.Parse("S -> 'owls")
	if syntax, ok := errors.AsType[*grammar.SyntaxError](err); ok {
		fmt.Println(syntax.Problems[0].Place())
	}
	// Output:
	// S → NP VP
	// 1:6
}

func ExampleBuilder() {
	var b grammar.Builder
	b.AddWeighted(0.25, "S", grammar.Name{Text: "a", Kind: grammar.Word}, grammar.Name{Text: "S"})
	b.AddWeighted(0.75, "S")
	g, _ := b.Build("S")
	fmt.Print(g)
	// Output:
	// %start S
	// S -> 'a' S [0.25]
	// S -> [0.75]
}
