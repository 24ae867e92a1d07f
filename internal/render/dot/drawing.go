package dot

import (
	"fmt"
	"slices"
	"strings"

	graphviz "github.com/emicklei/dot"

	"nlparse/internal/drawing"
	"nlparse/internal/phrase"
	"nlparse/internal/view"
)

// Drawing adds a picture that is already laid out, below any before it, with a
// legend beneath. Graphviz's nop2 layout keeps the coordinates that it is given.
func (p *Picture) Drawing(d *drawing.Drawing, legend string) {
	const gap, arrowLength = 24, 6
	p.graph.Attr("layout", "nop2")
	low, high := d.Bounds()
	place := func(at drawing.Point) string { return fmt.Sprintf("%.1f,%.1f", at.X-low.X, low.Y-at.Y-p.height) }
	nodes := phrase.Map(d.Nodes, func(n drawing.Node) graphviz.Node {
		node := p.text(p.graph, n.Text, n.Tone).Attr("pos", place(n.At))
		if n.Round {
			node.Attrs("shape", "circle", "fixedsize", "true", "fontsize", fmt.Sprint(min(13, 34/len(n.Text))),
				"width", fmt.Sprintf("%.2f", 2*drawing.Radius/72.0), "style", "filled", "fillcolor", fills[view.Faint])
		} else if n.Tone == view.Heading {
			node.Attr("fontsize", "17")
		}
		return node
	})
	for _, e := range d.Edges {
		curve := slices.Clone(e.Curve)
		last := len(curve) - 1
		tip, behind := curve[last], curve[last-3]
		curve[last] = tip.Toward(behind, arrowLength)
		curve[last-1] = curve[last].Toward(behind, 1)
		edge := p.edge(nodes[e.From], nodes[e.To], "pos", "e,"+place(tip)+" "+strings.Join(phrase.Map(curve, place), " "),
			"label", quote(e.Text), "lp", place(e.LabelAt), "fontname", font, "color", inks[e.Tone], "fontcolor", inks[e.Tone], "arrowsize", "0.6")
		if e.Dashed {
			edge.Attr("style", "dashed")
		} else if e.Bold {
			edge.Attr("penwidth", "2.5")
		}
	}
	p.text(p.graph, legend, view.Faint).Attrs("pos", place(drawing.Point{X: (low.X + high.X) / 2, Y: high.Y + gap/2}), "fontsize", "12")
	p.height += high.Y - low.Y + 2*gap
}
