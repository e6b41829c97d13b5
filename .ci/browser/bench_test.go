package browser

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"
)

// tenLines suits every stage from step 2 on.
const tenLines = `let a = 1 + 2 in
let b = a + a in
let c = b + a in
let d = (let e = c + b in e + e) + a in
let f = d + c in
let g = f + d + b in
let h = g + g in
let i = h + f + a in
let j = i + h in
j + j + i + 1`

// BenchmarkKey measures, in the page, from a key going down until the frame with its result is painted.
func BenchmarkKey(b *testing.B) {
	var names []string
	for _, s := range stages {
		names = append(names, s.Name)
	}
	last := names[len(names)-1]
	for _, c := range [][2]string{{"timing", "2,3"}, {"timing", strings.Join(names, ",")}, {"questions", "4"}, {"wasm", "7"}, {"wasm", last}, {"result", last}} {
		b.Run(c[0]+"/"+c[1], func(b *testing.B) {
			p := newTab(b)
			p.open("at=40&view="+c[0]+"&steps="+c[1], tenLines)
			eval[bool](p, `() => {
				code.focus();
				code.setSelectionRange(code.value.length, code.value.length);
				addEventListener('keydown', key => window.redrawn = new Promise(done => {
					const watcher = new MutationObserver(() => {
						if (view.ariaBusy === 'true') return;
						watcher.disconnect();
						requestAnimationFrame(() => setTimeout(() => done(performance.now() - key.timeStamp)));
					});
					watcher.observe(view, { attributes: true });
				}));
				return true;
			}`)
			var times []float64
			for b.Loop() {
				before := p.text("#outcomes")
				run(p, chromedp.KeyEvent([]string{"0", kb.Backspace}[len(times)%2]))
				times = append(times, eval[float64](p, `() => redrawn`))
				require.NotEqual(b, before, p.text("#outcomes"))
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2], "median-ms")
			b.ReportMetric(times[len(times)-1], "worst-ms")
		})
	}
}
