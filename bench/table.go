package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/human"
)

// A table prints Markdown a row at a time, aligned for reading in a terminal.
type table struct {
	out    io.Writer
	title  string
	widths []int
}

func newTable(out io.Writer, title string, header ...string) *table {
	t := &table{out: out, title: title}
	var rule []string
	for _, h := range header {
		width := max(utf8.RuneCountInString(h), len("1,000,000"))
		t.widths = append(t.widths, width)
		rule = append(rule, strings.Repeat("-", width-1)+":")
	}
	fmt.Fprintf(out, "\n%s\n\n", title)
	t.add(header...)
	t.add(rule...)
	return t
}

func (t *table) add(cells ...string) {
	for i, cell := range cells {
		fmt.Fprintf(t.out, "| %*s ", t.widths[i], cell)
	}
	fmt.Fprintln(t.out, "|")
}

// failure says in which row err arose.
func (t *table) failure(labels []string, err error) error {
	return fmt.Errorf("%s, row %s: %w", t.title, strings.Join(labels, " / "), err)
}

// newTimeTable starts a table with columns for the labels, for each entrant's
// time, and for each later entrant's time divided by the first one's.
func newTimeTable(out io.Writer, title string, labels, entrants []string) *table {
	header := slices.Concat(labels, entrants)
	for _, name := range entrants[1:] {
		header = append(header, name+" / "+entrants[0])
	}
	return newTable(out, title, header...)
}

// addScores adds a row to a time table. A zero score leaves its cells empty.
func (t *table) addScores(labels []string, scores []race.Score) {
	spans, ratios := make([]string, len(scores)), make([]string, len(scores))
	for i, s := range scores {
		if s.Seconds > 0 {
			spans[i], ratios[i] = human.Seconds(s.Seconds), fmt.Sprintf("%.2f", s.Ratio)
		}
	}
	t.add(slices.Concat(labels, spans, ratios[1:])...)
}
