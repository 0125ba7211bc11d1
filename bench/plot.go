package main

import (
	"image/color"
	"math"
	"strconv"

	"github.com/ntt/ntt/internal/human"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// palette is Okabe and Ito's, which colour-blind readers can tell apart.
var palette = []color.RGBA{
	{213, 94, 0, 255}, {0, 114, 178, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
	{230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

// drawTimePerLimb writes a log-log figure with a line for each name. rows[i][j]
// is the seconds that names[j] took at sizes[i], or 0.
func drawTimePerLimb(path, title string, names []string, sizes []int, rows [][]float64) error {
	p := plot.New()
	p.Title.Text = title
	p.X.Label.Text = "64-bit limbs in each operand"
	p.Y.Label.Text = "ns per limb"
	p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, logTicks{1}
	p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, logTicks{1, 2, 5}
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs = true, true, vg.Points(8)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 210}, color.Gray{Y: 210}
	p.Add(grid)

	for j, name := range names {
		var points plotter.XYs
		for i, size := range sizes {
			if seconds := rows[i][j]; seconds > 0 {
				points = append(points, plotter.XY{X: float64(size), Y: seconds * 1e9 / float64(size)})
			}
		}
		if len(points) == 0 {
			continue
		}
		line, err := plotter.NewLine(points)
		if err != nil {
			return err
		}
		line.Color, line.Width = palette[j%len(palette)], vg.Points(1.5)
		line.Dashes = plotutil.Dashes(j / len(palette))
		if j == 0 {
			line.Width *= 2
		}
		p.Add(line)
		p.Legend.Add(name, line)
	}
	// The margins also keep a figure of one point within a logarithm's domain.
	p.X.Max, p.Y.Min, p.Y.Max = p.X.Max*1.1, p.Y.Min/1.2, p.Y.Max*1.2
	return p.Save(7.5*vg.Inch, 4.5*vg.Inch, path)
}

// logTicks marks these multiples of each power of ten.
type logTicks []float64

func (multiples logTicks) Ticks(low, high float64) []plot.Tick {
	var ticks []plot.Tick
	for e := int(math.Floor(math.Log10(low))); math.Pow10(e) <= high; e++ {
		for _, m := range multiples {
			v := m * math.Pow10(e)
			if v < low || v > high {
				continue
			}
			label := strconv.FormatFloat(v, 'g', 1, 64)
			if v >= 1 {
				label = human.Count(int(v))
			}
			ticks = append(ticks, plot.Tick{Value: v, Label: label})
		}
	}
	return ticks
}
