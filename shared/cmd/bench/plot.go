package main

import (
	"bytes"
	"fmt"
	"math"
)

const panelWidth, panelHeight = 195.0, 170.0

// The colours are Okabe and Ito's, which the colour-blind can tell apart.
var series = []struct{ tool, style string }{
	{step2, `stroke="#E69F00"`},
	{step3, `stroke="#0072B2"`},
	{step7, `stroke="#009E73"`},
	{step8, `stroke="#CC79A7" stroke-dasharray="6 3"`},
}

// plot draws time and memory against size, on logarithmic axes.
func (l *lab) plot() []byte {
	var svg bytes.Buffer
	svg.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 520" font-family="sans-serif" font-size="12">` + "\n")
	svg.WriteString("<title>Time and memory against size</title>\n" + `<rect width="900" height="520" fill="white"/>` + "\n")
	for i, s := range series {
		fmt.Fprintf(&svg, `<path d="M%d 20h30" %s stroke-width="2"/><text x="%d" y="24">%s</text>`+"\n", 170+150*i, s.style, 206+150*i, s.tool)
	}
	for column, panel := range []struct {
		shape, unit string
		n           int
	}{{"ints", "terms", largest("ints")}, {"sum", "terms", largest("sum")}, {"far", "lets", farLets}} {
		x := 75 + 285*column
		fmt.Fprintf(&svg, `<g transform="translate(%d 65)">`+"\n", x)
		l.panel(&svg, panel.shape, panel.n, "time", "ms", func(s sample) float64 { return s.ms })
		fmt.Fprintf(&svg, `</g><g transform="translate(%d 300)">`+"\n", x)
		l.panel(&svg, panel.shape, panel.n, "peak memory", "MB", func(s sample) float64 { return s.mb })
		fmt.Fprintf(&svg, `<text x="%g" y="%g" text-anchor="middle">%s</text></g>`+"\n", panelWidth/2, panelHeight+36, panel.unit)
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}

// panel spans sizes from a hundredth of n, and values from 1 to 10,000.
func (l *lab) panel(svg *bytes.Buffer, shape string, n int, title, unit string, value func(sample) float64) {
	x := func(size int) float64 { return panelWidth * (1 + math.Log10(float64(size)/float64(n))/2) }
	y := func(v float64) float64 { return panelHeight * (1 - math.Log10(max(1, v))/4) }
	fmt.Fprintf(svg, `<text y="-12" font-weight="bold">%s: %s</text>`+"\n", shape, title)
	for v := 1.0; v <= 10_000; v *= 10 {
		fmt.Fprintf(svg, `<path d="M0 %.1fh%g" stroke="#ddd"/><text x="-5" y="%.1f" text-anchor="end">%.0f %s</text>`+"\n", y(v), panelWidth, y(v)+4, v, unit)
	}
	for size := n / 100; size <= n; size *= 10 {
		fmt.Fprintf(svg, `<text x="%.1f" y="%g" text-anchor="middle">%d</text>`+"\n", x(size), panelHeight+18, size/l.shrink)
	}
	for _, s := range series {
		fmt.Fprintf(svg, `<polyline fill="none" stroke-width="2" %s points="`, s.style)
		for _, size := range []int{n / 100, n * 3 / 100, n / 10, n * 3 / 10, n} {
			fmt.Fprintf(svg, "%.1f,%.1f ", x(size), y(value(l.median(s.tool, shape, size))))
		}
		svg.WriteString("\"/>\n")
	}
}
