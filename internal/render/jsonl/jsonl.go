// Package jsonl gives results their JSON shapes, and writes one object a line.
// The field names here are promised to scripts.
package jsonl

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"math"

	"nlparse/internal/budget"
	"nlparse/internal/phrase"
	"nlparse/internal/view"
	"nlparse/pkg/earley"
	"nlparse/pkg/forest"
	"nlparse/pkg/grammar"
)

// A Field is a member of an Object.
type Field struct {
	Name  string
	Value any
}

// F returns a field.
func F(name string, value any) Field { return Field{name, value} }

// An Object keeps its fields in order.
type Object []Field

// MarshalJSON implements json.Marshaler.
func (o Object) MarshalJSON() ([]byte, error) {
	out := bytes.NewBufferString("{")
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for i, field := range o {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteString(`"` + field.Name + `":`)
		if err := encoder.Encode(field.Value); err != nil {
			return nil, err
		}
		out.Truncate(out.Len() - 1) // the encoder's line feed
	}
	return append(out.Bytes(), '}'), nil
}

// Write writes one object on one line.
func Write(w io.Writer, fields ...Field) error {
	data, err := Object(fields).MarshalJSON()
	if err == nil {
		_, err = w.Write(append(data, '\n'))
	}
	return err
}

// List returns items as a list that is [] when empty, never null.
func List[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

// Number returns x, or null where JSON has no number for it.
func Number(x float64) any {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return x
}

// An Item is an Earley item.
type Item struct {
	ID      int       `json:"id"`
	LHS     string    `json:"lhs"`
	RHS     []string  `json:"rhs"`
	Dot     int       `json:"dot"`
	From    int       `json:"from"`
	To      int       `json:"to"`
	Op      earley.Op `json:"op"`
	Sources [][]int   `json:"sources,omitzero"`
}

// Items returns the items of a chart that are shown.
func Items(e *view.Earley) []Item {
	return phrase.Map(e.Shown, func(i int) Item {
		item := e.Items[i]
		shape := Item{i + 1, e.LHS(item), phrase.Map(e.RHS(item), e.Grammar.Name), item.Dot, item.From, item.To, item.Op, nil}
		if item.Rule != earley.DummyRule {
			shape.LHS = e.Grammar.Name(e.Grammar.Rules()[item.Rule].LHS)
		}
		if e.Why {
			shape.Sources = view.Sources(item)
		}
		return shape
	})
}

// A Node is a constituent with its analyses, or a word.
type Node struct {
	ID       int        `json:"id"`
	Symbol   string     `json:"symbol"`
	From     int        `json:"from"`
	To       int        `json:"to"`
	Word     string     `json:"word,omitempty"`
	Analyses []Analysis `json:"analyses,omitempty"`
}

// An Analysis names its rule by number, from 1, and its children by id.
type Analysis struct {
	Rule     int   `json:"rule"`
	Children []int `json:"children"`
}

// Nodes returns a forest's constituents, the root first, and then its words. A
// node's id is its index.
func Nodes(ctx context.Context, f *forest.Forest) ([]Node, error) {
	const analysisBytes = 200
	g, nodes, ids := f.Grammar(), []Node{}, map[forest.Node]int{}
	idOf := func(n forest.Node) int {
		if _, known := ids[n]; !known {
			ids[n] = len(nodes)
			nodes = append(nodes, Node{ID: len(nodes), Symbol: g.Name(n.Symbol), From: n.From, To: n.To})
			if g.Kind(n.Symbol) != grammar.Nonterminal {
				nodes[ids[n]].Word, _ = f.Lattice().Word(n.From, n.To)
			}
		}
		return ids[n]
	}
	constituents, meter, analyses := f.Constituents(), budget.New(ctx), 0
	for _, n := range constituents {
		idOf(n)
	}
	for id, n := range constituents {
		for a := range f.Analyses(n) {
			analysis := Analysis{a.Rule + 1, phrase.Map(a.Children, idOf)}
			nodes[id].Analyses = append(nodes[id].Analyses, analysis)
			analyses++
			if err := meter.Step(16, analyses*analysisBytes); err != nil {
				return nil, err
			}
		}
	}
	return nodes, nil
}
