package cmd

import (
	"github.com/spf13/cobra"

	"nlparse/internal/phrase"
	"nlparse/internal/render/jsonl"
)

type forestOptions struct {
	parseOptions
}

func newForest(streams Streams) *cobra.Command {
	var o forestOptions
	c := &cobra.Command{
		Use:   "forest [SENTENCE...]",
		Short: "Show all the parses at once, as a packed forest",
		Long: `Show all the parses at once, as a packed forest.

Each constituent stands once, with every way to build it by the grammar's own
rules. NP[2,4] is an NP over the words between positions 2 and 4.`,
		Example: `  nlparse forest -g tomita.cfg "Pron V Det N Prep Det N"
  nlparse forest -g tomita.cfg -o forest.svg "Pron V Det N Prep Det N"`,
		RunE: func(c *cobra.Command, args []string) error { return o.each(c, args, o.answer) },
	}
	o.register(c, streams, formatJSON, formatDot)
	return c
}

func (o *forestOptions) answer(j *job) error {
	b := j.batch
	f, err := j.parseAndCount()
	switch {
	case err != nil:
		return err
	case b.format == formatJSON:
		nodes, err := jsonl.Nodes(j.ctx, f)
		if err != nil {
			return err
		}
		return j.writeJSON(jsonl.F("count", j.count), jsonl.F("nodes", nodes))
	case b.format == formatDot:
		j.Then(func() error {
			b.picture.Forest(f, "")
			return nil
		})
		return nil
	}
	if err := j.heading(); err != nil {
		return err
	}
	if err := b.style.Forest(j.ctx, j, f); err != nil {
		return err
	}
	return j.println(phrase.Count(j.count, "tree"))
}
