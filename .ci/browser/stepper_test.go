package browser

import (
	"fmt"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	stepShare   = "step7-alloc/examples/share.let"
	stepCounter = "step8-toplevel/functional/examples/counter.let"
	stepGarbage = "step8-toplevel/collector/examples/garbage.let"
	stepSort    = "step8-toplevel/imperative/examples/sort.let"

	sentence = ".st-sentence"
	running  = ".st-call:not(.st-waiting) "
)

// stepUntil presses Next until the sentence has the given words.
func (p *tab) stepUntil(words string) {
	p.Helper()
	require.True(p, eval[bool](p, `words => {
		const next = document.getElementById('next');
		while (next.ariaDisabled !== 'true') {
			next.click();
			if (document.querySelector('.st-sentence').textContent.includes(words)) return true;
		}
		return false;
	}`, words), "no step says %q", words)
}

// pointsTo returns the label of the box at whose edge the arrow from each of some boxes ends, going by where things are drawn.
func (p *tab) pointsTo(selector string) []string {
	p.Helper()
	return eval[[]string](p, `selector => {
		const origin = document.querySelector('.st-arrows').getBoundingClientRect();
		const touches = (element, { x, y }, slack) => {
			const r = element.getBoundingClientRect();
			return r.left - slack <= x + origin.x && x + origin.x <= r.right + slack && r.top <= y + origin.y && y + origin.y <= r.bottom;
		};
		return [...document.querySelectorAll(selector)].map(source => {
			const shaft = [...document.querySelectorAll('.st-shaft')].find(path => touches(source, path.getPointAtLength(0), 1));
			const tip = shaft?.nextElementSibling.getPointAtLength(0);
			const box = tip && [...document.querySelectorAll('.st-object')].find(object => touches(object, tip, 1));
			return box ? (box.closest('.st-old') ? 'old ' : '') + box.querySelector('b').textContent : '';
		});
	}`, selector)
}

func TestStepsGoBothWays(t *testing.T) {
	p := newTab(t)
	p.open("steps=7&view=steps&at=9", example(t, stepShare))
	p.click("#next")
	assert.Equal(t, "Pushes x from $t_1: 3.", p.text(sentence))
	assert.Equal(t, []string{"3", "4"}, p.texts(".st-stack li"))
	assert.Equal(t, []string{"$t_1x3", "$t_2y4"}, p.texts(".st-locals li"))
	assert.Equal(t, "local.get $t_1x", p.text(".st-listing [aria-current]"))
	assert.Equal(t, "line 3let z = y + x in", p.text(".st-source"))
	assert.Equal(t, "x", p.text(".st-source mark"))
	assert.Equal(t, "x", p.text("#backdrop mark"))
	assert.Contains(t, eval[string](p, `() => location.hash`), "&at=10&")

	p.press(kb.ArrowRight + kb.PageDown)
	assert.Equal(t, "Pops 7 into $t_1, which now holds z. It was the local of x.", p.text(sentence))
	p.press(kb.ArrowLeft)
	assert.Equal(t, []string{"7"}, p.texts(".st-stack li"))
	assert.Equal(t, "y + x", p.text(".st-source mark"))
	p.click("#next-line")
	assert.Equal(t, "13 of 18", p.text(".counter"))
	p.click("#next-line")
	assert.Equal(t, "The program ends. Its result is 18.", p.text(sentence))
	assert.Equal(t, "18 of 18", p.text(".counter"))
}

func TestStepsShowZDestroyX(t *testing.T) {
	p := newTab(t)
	p.open("steps=7&view=steps&mode=naive&at=4", example(t, after))
	assert.Equal(t, "Pops 10 into $t_1, which now holds z. That destroys x, which is still to be read!", p.text(sentence))
	assert.Equal(t, "x", p.text(".st-locals s"))
	p.stepUntil("It wants x, but z has overwritten $t_1.")
	assert.Equal(t, "10", p.text(".st-stack [data-state=wrong]"))
	p.stepUntil("Its result is 40.")
}

// The view and the command line have the same steps under the same numbers.
func TestStepsAreThoseOfTheFlag(t *testing.T) {
	p := newTab(t)
	for stage, file := range map[string]string{
		"8": "step8-toplevel/examples/calls.let", "capstone": "step8-toplevel/capstone/examples/gcd.let",
		"imperative": "step8-toplevel/imperative/examples/counter.let", "functional": stepCounter, "collector": stepGarbage,
	} {
		// A link that names no file is standard input.
		cmd := exec.Command(command(t, path.Dir(path.Dir(file))), "-step")
		cmd.Stdin = strings.NewReader(example(t, file))
		out, err := cmd.Output()
		require.NoError(t, err)
		var want []string
		for line := range strings.Lines(string(out)) {
			if _, rest, ok := strings.Cut(line, "["); ok {
				want = append(want, strings.Fields(line)[0]+" "+rest[:strings.Index(rest, "]")])
			}
		}
		p.open("view=steps&steps="+stage, example(t, file))
		got := eval[[]string](p, `steps => Array.from({ length: steps }, () => {
			document.getElementById('next').click();
			const stack = [...document.querySelectorAll('.st-call:not(.st-waiting) .st-stack .st-value')].map(box => parseInt(box.textContent));
			return document.getElementById('slider').value + ' ' + stack.reverse().join(' ');
		})`, len(want))
		assert.Equal(t, want, got, file)
		p.stepUntil("The program ends")
		assert.Equal(t, fmt.Sprintf("%d of %[1]d", len(want)+1), p.text(".counter"), file)
	}
}

func TestStepsShowCallsAndTraps(t *testing.T) {
	p := newTab(t)
	p.open("steps=capstone&view=steps", "let rec fun f(n): int =\n  100 / n + f(n - 1) in\n1 + f(7)")
	p.stepUntil("Calls $f, with 6 in its first local.")
	assert.Equal(t, []string{"$f", "$f waits", "the main expression waits"}, p.texts(".st-call h3"))
	assert.Equal(t, []string{"14", "1"}, p.texts(".st-waiting .st-stack li"))
	assert.Equal(t, "f(n - 1)", p.text(".st-source mark"))
	p.stepUntil("The program traps: integer divide by zero.")
	assert.Equal(t, "100 / n", p.text(".st-source mark"))
	assert.Equal(t, "4 more calls", p.text(".st-calls .st-more"))

	p.follow(fragment("steps=capstone&view=steps&at=99999", "let rec fun f(n): int = f(n + 1) in f(0) + 1;; 2"))
	assert.Contains(t, p.text(sentence), "The recording stops here, after ")
	p.follow(fragment("steps=capstone&view=steps&at=3", "1;; 2 + 3"))
	p.stepUntil("Its result is 5.")
	p.follow(fragment("steps=capstone&view=steps", "1 +"))
	assert.Equal(t, "There is no run to step through.", p.text("#view"))
}

func TestStepsDrawArraysAndCells(t *testing.T) {
	p := newTab(t)
	p.open("steps=imperative&view=steps", "let var a = array(50, 12) in let fun f() = a[1] := 5 in f(); print(a[1]); 12")
	p.stepUntil("Runs all of $cell in one step.")
	assert.Equal(t, []string{"cell"}, p.pointsTo(".st-stack .st-value"))
	fields := p.pointsTo(".st-fields .st-value")
	assert.Equal(t, append(make([]string, 40), "array"), fields, "the array is at 12, but its 12s are numbers")
	assert.Equal(t, "and 10 more", p.text(".st-object .st-more"))
	p.stepUntil("stores 5")
	assert.Equal(t, "5", p.text(".st-fields [data-state=new]"))
	p.stepUntil("It prints.")
	assert.Equal(t, "5", p.text(".st-printed"))
	p.stepUntil("$release")
	assert.Equal(t, "given back", p.text(".st-object em"))

	p.click(".st-option input")
	assert.Contains(t, eval[string](p, `() => location.hash`), "&runtime=1&")
	p.stepUntil("Calls $reserve")
	assert.Equal(t, []string{"$reserve", "$array waits", "the main expression waits"}, p.texts(".st-call h3"))
}

func TestStepsDrawClosuresAndInput(t *testing.T) {
	p := newTab(t)
	p.open("steps=functional&view=steps", example(t, stepCounter))
	p.stepUntil("through the table")
	assert.Equal(t, []string{"closure of fn"}, p.pointsTo(running+".st-locals .st-value"))
	assert.Equal(t, []string{"", "cell", "", "cell"}, p.pointsTo(".st-fields .st-value"))
	p.stepUntil("The program ends.")
	assert.Equal(t, "121", p.text(".st-printed"))

	p.follow(fragment("steps=functional&view=steps&input="+escape("<b>`\n"), `let (s, t) = (readline(), "é") in write(s ^ t); s[9]`))
	p.stepUntil("It prints.")
	assert.Equal(t, []string{`"<b>` + "`" + `\n"`, `"<b>` + "`" + `\né"`}, p.texts(".st-text"))
	assert.Equal(t, `"é"`, p.text(".st-fields .st-static"))
	p.stepUntil("The program fails")
	assert.Contains(t, p.text(".st-printed"), "string index out of bounds")
}

func TestStepsDrawACollection(t *testing.T) {
	p := newTab(t)
	p.open("steps=collector&view=steps&mode=stress", example(t, stepGarbage))
	const second = "The roots reached 1 object, now in the new space. That leaves 1 object behind."
	p.click("#next-collection")
	p.click("#next-collection")
	assert.Equal(t, "$more collects. "+second, p.text(sentence))
	assert.Equal(t, []string{"Cons", ""}, p.pointsTo(".st-old .st-object"))
	assert.Equal(t, "left behind", p.text(".st-old [data-state=gone] em"))
	assert.Equal(t, []string{"Cons"}, p.pointsTo(".st-roots .st-value"))
	const kept = ".st-locals li:has(.st-hue0) .st-value"
	assert.Equal(t, "kept", p.text(".st-locals .st-hue0"))
	assert.Equal(t, []string{"old Cons"}, p.pointsTo(kept))
	p.stepUntil("which holds kept.")
	assert.Equal(t, []string{"Cons"}, p.pointsTo(kept))

	p.click(".st-option input")
	p.click("#next-collection")
	p.click("#next-collection")
	assert.Equal(t, "The copying is over. "+second, p.text(sentence))
}

// TestLooksOfSteps is TestLooks for this view.
func TestLooksOfSteps(t *testing.T) {
	for _, c := range []struct{ name, state, file, until string }{
		{"share", "steps=7&at=9", stepShare, "Pushes"},
		{"naive", "steps=7&mode=naive", after, "destroys"},
		{"sort", "steps=imperative&at=600", stepSort, "stores"},
		{"closure", "steps=functional&at=40", stepCounter, "through the table"},
		{"collection", "steps=collector&mode=stress&at=80", stepGarbage, "leaves 1 object"},
		{"tree", "steps=collector&mode=stress&at=700", "step8-toplevel/functional/examples/tree.let", "collects"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := newTab(t)
			p.open("view=steps&"+c.state, example(t, c.file))
			p.stepUntil(c.until)
			p.checkLooks("steps-"+c.name, "#view", "html, .st-call, .st-object")
		})
	}
}

// BenchmarkStep measures, in the page, from the right arrow going down until the frame with the next step is painted.
func BenchmarkStep(b *testing.B) {
	for _, c := range []struct{ name, state, file string }{
		{"calls", "steps=capstone&at=5000", "step8-toplevel/capstone/examples/ackermann.let"},
		{"array", "steps=imperative&at=600", stepSort},
		{"closures", "steps=functional&at=10", stepCounter},
		{"collections", "steps=collector&mode=stress&at=3000", "step8-toplevel/functional/examples/tree.let"},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := newTab(b)
			p.open("view=steps&"+c.state, example(b, c.file))
			eval[bool](p, `() => !addEventListener('keydown', key => window.redrawn = new Promise(done =>
				requestAnimationFrame(() => setTimeout(() => done(performance.now() - key.timeStamp)))))`)
			var times []float64
			for b.Loop() {
				before := p.text(".counter")
				p.keys(kb.ArrowRight)
				times = append(times, eval[float64](p, `() => redrawn`))
				require.NotEqual(b, before, p.text(".counter"))
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2], "median-ms")
			b.ReportMetric(times[len(times)-1], "worst-ms")
		})
	}
}
