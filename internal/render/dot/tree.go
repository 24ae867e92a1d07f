package dot

import (
	"cmp"
	"slices"

	graphviz "github.com/emicklei/dot"

	"nlparse/internal/view"
	"nlparse/pkg/forest"
)

func (p *Picture) word(row *graphviz.Graph, text string) graphviz.Node {
	return p.node(row, text, "shape", "plaintext", "fontcolor", inks[view.Scan], "fontsize", "16", "width", "0", "height", "0.3", "margin", "0.05,0.02")
}

// Tree draws a tree, with its words in order on one line.
func (p *Picture) Tree(t *forest.Tree, caption string) {
	p.graph.Attrs("ordering", "out", "splines", "line", "ranksep", "0.3", "nodesep", "0.2", "newrank", "true")
	panel := p.panel(caption)
	inner, row := p.rank(panel, ""), p.rank(panel, "same")
	inner.Delete("rank")
	var path, words []graphviz.Node
	for node, down := range t.Walk() {
		if !down {
			path = path[:len(path)-1]
			continue
		}
		var n graphviz.Node
		if node.Leaf {
			n = p.word(row, node.Label)
			words = append(words, n)
		} else {
			n = p.node(inner, node.Label, "shape", "plaintext", "width", "0", "height", "0.3", "margin", "0.05,0.02")
		}
		if len(path) > 0 {
			p.edge(path[len(path)-1], n, "arrowhead", "none", "tailport", "s", "headport", "n")
		}
		path = append(path, n)
	}
}

// Forest draws a packed forest. A constituent with several analyses is shaded,
// and each of its analyses hangs from a numbered point.
func (p *Picture) Forest(f *forest.Forest, caption string) {
	p.graph.Attrs("ranksep", "0.35", "nodesep", "0.25", "newrank", "true")
	g, panel := f.Grammar(), p.panel(caption)
	nodes, row := map[forest.Node]graphviz.Node{}, p.rank(panel, "same")
	var words []forest.Node
	for _, n := range f.Constituents() {
		nodes[n] = p.node(panel, g.Display(n.Symbol)+" "+view.Span(n.From, n.To), "shape", "box", "style", "rounded", "height", "0.3")
	}
	for _, n := range f.Constituents() {
		analyses := slices.Collect(f.Analyses(n))
		for i, a := range analyses {
			parent := nodes[n]
			if len(analyses) > 1 {
				parent.Attrs("style", "rounded,filled", "fillcolor", fills[view.Caution], "peripheries", "2")
				parent = p.node(panel, string(rune('1'+i)), "shape", "circle", "width", "0.25", "fixedsize", "true", "fontsize", "10")
				p.edge(nodes[n], parent, "arrowhead", "none", "style", "dashed")
			}
			for _, child := range a.Children {
				if _, drawn := nodes[child]; !drawn {
					word, _ := f.Lattice().Word(child.From, child.To)
					nodes[child], words = p.word(row, word), append(words, child)
				}
				p.edge(parent, nodes[child], "arrowsize", "0.6")
			}
		}
	}
	slices.SortStableFunc(words, func(a, b forest.Node) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	for i := 1; i < len(words); i++ {
		p.edge(nodes[words[i-1]], nodes[words[i]], "style", "invis")
	}
}
