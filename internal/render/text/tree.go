package text

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"nlparse/internal/view"
	"nlparse/internal/visible"
	"nlparse/pkg/forest"
)

// maxDrawnNodes is where drawing stops: its size is depth times width.
const maxDrawnNodes = 5000

// Tree draws a tree with its words on the bottom line. One too wide for that is
// drawn as an outline, and one too large for that is given in brackets.
func (s Style) Tree(w io.Writer, t *forest.Tree) error {
	nodes := 0
	for _, down := range t.Walk() {
		if down {
			nodes++
		}
	}
	var out strings.Builder
	if nodes > maxDrawnNodes {
		out.WriteString(visible.String(t.String()) + "\n")
	} else if b := layOut(t); s.Width > 0 && b.width > s.Width {
		s.outline(&out, t, "", "")
	} else {
		c := canvas{make([][]mark, 2*b.height+1)}
		c.draw(b, 0, 0)
		s.writeCanvas(&out, c)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func toneOf(t *forest.Tree) view.Tone {
	if t.Leaf {
		return view.Scan
	}
	return view.Plain
}

func (s Style) outline(out *strings.Builder, t *forest.Tree, first, rest string) {
	out.WriteString(first + s.Paint(toneOf(t), t.Label))
	if len(t.Children) == 1 && t.Children[0].Leaf {
		s.outline(out, t.Children[0], " ", "")
		return
	}
	out.WriteByte('\n')
	for i, child := range t.Children {
		if i < len(t.Children)-1 {
			s.outline(out, child, rest+"├─ ", rest+"│  ")
		} else {
			s.outline(out, child, rest+"└─ ", rest+"   ")
		}
	}
}

// A box is the room that a subtree takes. Its columns count from its own left edge.
type box struct {
	view.Line
	width, height int
	left          int // within the parent
	stem          int // the column of the line into the label
	children      []*box
}

func layOut(t *forest.Tree) *box {
	const gap = 2
	b := &box{Line: view.Line{Text: visible.String(t.Label), Tone: toneOf(t)}}
	for _, child := range t.Children {
		b.children = append(b.children, layOut(child))
	}
	if !t.Leaf && len(t.Children) == 0 {
		b.children = []*box{{Line: view.Line{Text: "ε", Tone: view.Faint}, width: 1}}
	}
	label := max(1, visible.Width(b.Text))
	for _, child := range b.children {
		child.left = b.width
		b.width, b.height = b.width+child.width+gap, max(b.height, child.height+1)
	}
	if len(b.children) > 0 {
		first, last := b.children[0], b.children[len(b.children)-1]
		b.width, b.stem = b.width-gap, (first.stem+last.left+last.stem)/2
	}
	shift := max(0, (label-1)/2-b.stem)
	for _, child := range b.children {
		child.left += shift
	}
	b.stem += shift
	b.width = max(b.width+shift, b.stem+label/2+1)
	return b
}

type mark struct {
	view.Line
	column int
}

type canvas struct{ rows [][]mark }

func (c canvas) put(row, column int, line view.Line) {
	c.rows[row] = append(c.rows[row], mark{line, column})
}

func (c canvas) draw(b *box, left, row int) {
	for ; len(b.children) == 0 && row < len(c.rows)-1; row++ {
		c.put(row, left+b.stem, view.Line{Text: "│", Tone: view.Faint})
	}
	c.put(row, left+b.stem-max(0, visible.Width(b.Text)-1)/2, b.Line)
	if len(b.children) == 0 {
		return
	}
	first, last := b.children[0], b.children[len(b.children)-1]
	start := first.left + first.stem
	branch := slices.Repeat([]rune{'─'}, last.left+last.stem-start+1)
	for _, child := range b.children {
		branch[child.left+child.stem-start] = '┬'
		c.draw(child, left+child.left, row+2)
	}
	branch[0], branch[len(branch)-1] = '┌', '┐'
	branch[b.stem-start] = map[rune]rune{'─': '┴', '┬': '┼', '┐': '│'}[branch[b.stem-start]]
	c.put(row+1, left+start, view.Line{Text: string(branch), Tone: view.Faint})
}

func (s Style) writeCanvas(out *strings.Builder, c canvas) {
	for _, row := range c.rows {
		slices.SortFunc(row, func(a, b mark) int { return cmp.Compare(a.column, b.column) })
		column := 0
		for _, m := range row {
			out.WriteString(strings.Repeat(" ", max(0, m.column-column)) + s.Paint(m.Tone, m.Text))
			column = m.column + visible.Width(m.Text)
		}
		out.WriteByte('\n')
	}
}
