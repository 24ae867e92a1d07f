package dot

import (
	graphviz "github.com/emicklei/dot"

	"nlparse/internal/view"
	"nlparse/pkg/forest"
)

func (p *Picture) text(g *graphviz.Graph, text string, tone view.Tone) graphviz.Node {
	return p.node(g, text, "shape", "plaintext", "fontcolor", inks[tone], "width", "0", "height", "0.28", "margin", "0.04,0.02")
}

// Tree draws a tree, with its words in order on one line.
func (p *Picture) Tree(t *forest.Tree, caption string) {
	p.graph.Attrs("ordering", "out", "splines", "line", "ranksep", "0.3", "nodesep", "0.2")
	panel := p.panel(caption)
	var path, words []graphviz.Node
	for node, down := range t.Walk() {
		if !down {
			path = path[:len(path)-1]
			continue
		}
		n := p.text(panel, node.Label, view.ToneOf(node))
		if len(path) > 0 {
			p.edge(path[len(path)-1], n, "arrowhead", "none", "tailport", "s", "headport", "n")
		}
		if path = append(path, n); node.Leaf {
			words = append(words, n)
		} else if len(node.Children) == 0 {
			p.edge(n, p.text(panel, "ε", view.Faint), "arrowhead", "none")
		}
	}
	panel.AddToSameRank("words", words...)
}
