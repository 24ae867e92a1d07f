package cmd

import (
	"github.com/spf13/cobra"

	"nlparse/internal/budget"
	"nlparse/internal/render/jsonl"
	"nlparse/internal/view"
	"nlparse/pkg/earley"
)

type chartOptions struct {
	parseOptions
	style, layout string
}

// maxMatrixWords bounds a layout that has a cell for every span.
const maxMatrixWords = 200

func newChart(streams Streams) *cobra.Command {
	o := chartOptions{style: string(earley.Plain), layout: "list"}
	c := &cobra.Command{
		Use:   "chart [SENTENCE...]",
		Short: "Show the parser's work: every item of the chart",
		Long:  `Show the parser's work: every item of the chart, as the textbooks have it.`,
		Example: `  nlparse chart -g toy.cfg "N V N V V 的"
  nlparse chart -g flights.cfg --style pos --layout matrix "book that flight"`,
		RunE: func(c *cobra.Command, args []string) error { return o.each(c, args, o.answer) },
	}
	addChoice(c, &o.style, "style", "", "pos starts from γ → · S and scans parts of speech", string(earley.Plain), string(earley.PartOfSpeech))
	addChoice(c, &o.layout, "layout", "", "set by set, or a triangle by start and end", "list", "matrix")
	o.register(c, streams, formatJSON)
	return c
}

func (o *chartOptions) answer(j *job) error {
	b := j.batch
	chart, err := earley.NewChart(j.ctx, j.lattice, earley.Style(o.style))
	if err != nil {
		return err
	}
	j.accepted = chart.Accepted()
	shown := &view.Earley{Chart: chart}
	for i := range chart.Items {
		shown.Shown = append(shown.Shown, i)
	}
	if b.format == formatJSON {
		return j.writeJSON(jsonl.F("items", jsonl.Items(shown)))
	}
	if err := j.heading(); err != nil {
		return err
	}
	if o.layout == "list" {
		return b.style.Sections(j, shown.List()...)
	}
	if j.lattice.Len() > maxMatrixWords {
		return budget.Limitf("a matrix is drawn for at most %d words; use --layout list", maxMatrixWords)
	}
	return b.style.Grid(j, shown.Matrix())
}
