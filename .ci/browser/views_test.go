package browser

import (
	"encoding/base64"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	lexical = "step4-fun/examples/lexical.let"
	after   = "step7-alloc/examples/after.let"
)

func TestTiming(t *testing.T) {
	p := newTab(t)
	p.open("steps=2,3", example(t, "step3-eff/examples/local.let"))
	assert.Equal(t, []string{"After reading", "step2-env", "step3-eff"}, p.texts(".timing thead th"))
	assert.Equal(t, []string{"", "", "", "=> 3 => 6 => 9 => 10 10", ""}, p.texts(".timing td:nth-child(2)"))
	assert.Equal(t, []string{"", "=> 3", "=> 6 => 9", "=> 10 10", ""}, p.texts(".timing td:nth-child(3)"))

	p.follow(fragment("steps=8&view=timing", example(t, "step8-toplevel/examples/arity.let")))
	assert.Equal(t, []string{"", "2:16: Function f requires 1 arguments but was invoked with 2", "not read", "not read", "not read"}, p.texts(".timing td"))
	assert.Len(t, p.texts(".timing tr.unread"), 3)
}

// lit lists what the picture marks, in the order of the source: a handler by its tag, a token by its text.
func (p *tab) lit() string {
	return eval[string](p, `() => [...document.querySelectorAll('.picture [data-state]:not([data-state=""], [data-state=waiting])')]
		.map(e => (e.matches('.token') ? e.textContent : '[' + e.firstChild.textContent + ']') + ' ' + e.dataset.state).join(', ')`)
}

func TestQuestionsShowLexicalScope(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	require.Equal(t, example(t, lexical), run(p, chromedp.Value("#code")))
	assert.Equal(t, []string{"x", "(y)", "f()", "x"}, p.texts(".handler > .tag"))
	assert.Equal(t, []string{"(y)x + y", "xf(2)"}, p.texts(".handler.inline"))
	for i, want := range []struct{ lit, sentence string }{
		{"x asking", "Line 2 asks about variable x."},
		{"y asking", "Line 2 asks about variable y."},
		{"f asking", "Line 3 asks about function f."},
		{"[x] passed, f asking", "The handler for x on line 3 passes the question about function f outward."},
		{"f answered, [f()] answered, [x] passed, f asking", "The f on line 2 replies with its body, whose questions start from the definition, not from the call."},
		{"[(y)] passed, x asking", "The handler for the parameters of f passes the question about variable x outward."},
		{"x answered, [x] answered, [(y)] passed, x asking, [x] missed", "The x on line 1 replies 1; the x on line 3 never sees the question."},
	} {
		if i%2 == 0 {
			p.click("#next")
		} else {
			p.press(kb.ArrowRight)
		}
		assert.Equal(t, want.lit, p.lit())
		assert.Equal(t, want.sentence, p.text("#sentence"))
	}
	assert.True(t, eval[bool](p, `() => {
		const [head, binding] = ['.arrow .head', '.token[data-state=answered]'].map(s => document.querySelector(s).getBoundingClientRect());
		return Math.abs(head.top - binding.bottom) < 2 && Math.abs(head.left + head.right - binding.left - binding.right) < 2;
	}`), "the arrow ends at the binding")

	p.click("#back")
	assert.Equal(t, "6 of 10", p.text(".counter"))
	run(p, chromedp.Focus("#slider"))
	p.press(kb.End)
	assert.Equal(t, "The program gives 3.", p.text("#sentence"))
	p.press(kb.Home + kb.ArrowRight)
	assert.Equal(t, "1 of 10", p.text(".counter"))
	assert.NotEmpty(t, p.texts(".row.unread"), "line 3 has not been read yet")
}

// told steps through Questions, and returns what it says of each reply.
func (p *tab) told() []string {
	return eval[[]string](p, `() => [...document.querySelectorAll('.log li')].flatMap(line => {
		document.getElementById('next').click();
		return / answered /.test(line.textContent) ? [(sentence.textContent + ' ' + aside.textContent).trim()] : [];
	})`)
}

func TestQuestionsShowEachReply(t *testing.T) {
	p := newTab(t)
	// The first call of g needs nothing from f, so it is worked out once for both calls of f.
	p.open("steps=4", "let fun f(y) = (let fun g(é') = é' + y in g(1) + g(2)) in\nf(10) + f(let 𝑥 = 20 in 𝑥)")
	var values []string
	for _, sentence := range p.told() {
		if _, value, ok := strings.Cut(sentence, " replies "); ok && !strings.HasPrefix(value, "with") {
			values = append(values, value)
		}
	}
	assert.Equal(t, []string{"1.", "20.", "10.", "2.", "10.", "20.", "2.", "20."}, values)
	assert.Equal(t, []string{"2", "20", "20"}, eval[[]string](p, `() => [...document.querySelectorAll('.token')].flatMap(e => e.dataset.reply || [])`))

	p.follow(fragment("steps=7&view=questions", "let a = 1 in let b = 2 in a + b + b"))
	assert.Subset(t, p.told(), []string{
		"The a on line 1 replies with a hole. It is the only use, so the hole will be filled with the code of a.",
		"The b on line 1 replies with a hole. The hole will be filled when b has its local, $t_1.",
	})
}

func TestACallForgetsTheOneBefore(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html")
	for code, want := range map[string][]string{
		"let base = 10 in let fun add(number) = base + number in add(1) + add(2)": {"base? number?", "base? number?"},
		// What was worked out at the definition holds for every call.
		"let fun f(y) = (let a = 5 in a + y) in f(1) + f(2)":                  {"a=5 y?", "a=5 y?"},
		"let fun f(y) = (let fun g(z) = y + z in g(1)) in f(3) + f(4) + f(5)": {"y? z?", "y? z?", "y? z?", "y? z?"},
	} {
		p.follow(fragment("steps=4", code))
		assert.Equal(t, want, eval[[]string](p, `() => [...document.querySelectorAll('.log li')].filter(line => /function .* answered/.test(line.textContent)).map(line => {
			line.click();
			return [...document.querySelectorAll('.token')].filter(e => e.textContent.match(/^(base|number|a|y|z)$/))
				.flatMap(e => e.dataset.reply ? e.textContent + '=' + e.dataset.reply : e.dataset.state === 'waiting' ? e.textContent + '?' : []).join(' ');
		})`), code)
	}
}

func TestQuestionsTellOfCaptures(t *testing.T) {
	p := newTab(t)
	p.open("steps=capstone&view=questions", example(t, "step8-toplevel/capstone/examples/parameter.let"))
	assert.Subset(t, p.told(), []string{
		"The x on line 1 replies with a hole; the x on line 3 never sees the question. " +
			"The reply goes back across the boundary of f, which captures x. There the hole reads an extra parameter.",
		"The f on line 2 replies with the code of a call. " +
			"f captures x, so the call passes it. The call crossed the boundary of g, which must therefore capture it too.",
	})
	p.follow(fragment("steps=imperative&view=questions", example(t, "step8-toplevel/imperative/examples/counter.let")))
	assert.Contains(t, strings.Join(p.told(), "\n"), "the boundary of get, which captures count. As a var, it escapes")
}

func TestAChainIsOneHandler(t *testing.T) {
	p := newTab(t)
	const code = "let fun f(n) = n in let a = 1 in let b = a in f(b)"
	for steps, want := range map[string][]string{"4": {"(n)", "f()", "a", "b"}, "8": {"(n)", "f()", "a, b"}, "capstone": {"(n)", "f(), a, b"}} {
		p.open("view=questions&steps="+steps, code)
		assert.Equal(t, want, p.texts(".handler > .tag"), steps)
	}
	p.follow(fragment("view=questions&steps=imperative", "let var a = 1 in a := 2; let b = a in b + let c = 3 in c"))
	assert.Equal(t, []string{"a, b", "c"}, p.texts(".handler > .tag"))
}

func TestWasmShowsTheClash(t *testing.T) {
	p := newTab(t)
	p.open("steps=7", example(t, after))
	assert.Equal(t, []string{"$t_1", "$t_2"}, p.texts(".chart th"))
	assert.Equal(t, []string{"stored; local $t_1", "stored; local $t_2"}, p.texts(".fates b"))
	assert.Empty(t, p.texts(".clashing"))

	p.click("[role=switch][value=naive]")
	assert.Equal(t, []string{"$t_1"}, p.texts(".chart th"))
	assert.Equal(t, []string{"x", "z"}, p.texts(".chart .name"))
	assert.Equal(t, []string{"overwrites x", "wants x, but finds z", "wants x, but finds z"}, p.texts(".clashing .note"))
	assert.Equal(t, "40", p.text("#outcomes .value"))

	p.follow(fragment("steps=7", "let a = 1 in let b = 2 in b"))
	assert.Equal(t, []string{"dropped", "inlined"}, p.texts(".fates b"))
}

func TestARangeSpansALoop(t *testing.T) {
	p := newTab(t)
	p.open("steps=imperative", "let a = 1 + 1 in let var i = 0 in while i < a + a do let b = i + 7 in print(b + b); i := i + 1 done")
	assert.Equal(t, "imperative prints 14, 16, 18, 20", p.text("#outcomes"))
	lastRow := func(variable string) string {
		return p.text(`.chart tr:has(.ends[title^="` + variable + ` "]) code`)
	}
	assert.Equal(t, "end", lastRow("a"))
	assert.Equal(t, "local.get $t_3", lastRow("b"))

	p.follow(fragment("steps=capstone", "let rec fun f(n) = if n = 0 then 0 else f(n - 1) in f(3)"))
	assert.Equal(t, "end", lastRow("n"))
	assert.Equal(t, "local.set $n", p.text(".chart tr:has(.name) code"), "the tail call")
}

func TestAStageListsItsForms(t *testing.T) {
	p := newTab(t)
	p.open("steps=1", "1")
	assert.Equal(t, []string{"42", "e + e", "(e)", "(* comment *)"}, p.texts("#language code"))
	p.follow(fragment("steps=8", "1"))
	assert.Contains(t, p.texts("#language code"), "f(e, e)")
	assert.NotContains(t, p.texts("#language code"), "let x = e in let fun …")
	assert.False(t, eval[bool](p, `() => input.checkVisibility()`), "it cannot read")
}

func TestOlderLinksOpen(t *testing.T) {
	p := newTab(t)
	p.open("steps=3,7&view=locals&stage=7&mode=naive", example(t, after))
	assert.Equal(t, "Wasm", p.text("[aria-selected=true]"))
	assert.NotEmpty(t, p.texts(".clashing"))
}

func TestTheRunTimeSystemIsFolded(t *testing.T) {
	p := newTab(t)
	p.open("steps=imperative", "let fun one() = 1 in array(one(), 0)[0]")
	assert.Contains(t, p.text("details.chart"), "(func $reserve")
	assert.NotContains(t, p.text("details.chart"), "(func $one")
}

func TestTheDownloadIsTheCommandLinesModule(t *testing.T) {
	const answer = "step8-toplevel/examples/answer.let"
	file := filepath.Join(t.TempDir(), "answer.wasm")
	out, err := exec.Command(command(t, "step8-toplevel"), "-o", file, filepath.Join(root, answer)).CombinedOutput()
	require.NoError(t, err, "%s", out)
	want, err := os.ReadFile(file)
	require.NoError(t, err)

	p := newTab(t)
	p.open("steps=8&view=result", example(t, answer))
	assert.Equal(t, "42", p.text(".result .value"))
	_, encoded, _ := strings.Cut(eval[string](p, `() => document.querySelector('[download="program.wasm"]').href`), ",")
	assert.Equal(t, base64.StdEncoding.EncodeToString(want), encoded)
}

func TestErrorsAreMarked(t *testing.T) {
	p := newTab(t)
	p.open("steps=capstone&view=result", "(* 😀 *) let count = 1 in\n(* 😀 *) coutn")
	assert.Equal(t, "2:9: Unbound variable coutn", p.text(".result .failure"))
	assert.Equal(t, []string{"coutn", "coutn"}, p.texts("mark"), "in the editor, and in the view")
	assert.Regexp(t, "^hint: .*count", p.text("#outcomes .remark"))

	p.click("button.failure")
	p.press("count")
	assert.Equal(t, "1", p.text(".result .value"), "the message selects the mistake")
	assert.Empty(t, p.texts("mark"))
}

func TestSloppyLinks(t *testing.T) {
	p := newTab(t)
	p.visit("playground.html#steps=5,capstone&view=constructor&at=-3&code=if true && 7 % 4 = 3 then 1+1 else 0")
	assert.Equal(t, []string{"This site has no stage “5”.", "capstone gives 2"}, p.texts("#outcomes > *"))
}

func TestStagesLoadWhenChosen(t *testing.T) {
	p := newTab(t)
	loaded := func() []string {
		return eval[[]string](p, `() => performance.getEntriesByType('resource').map(r => r.name.split('/').pop()).filter(name => name.includes('.wasm'))`)
	}
	p.open("steps=1", "1")
	assert.Equal(t, []string{"step1-int.wasm.gz"}, loaded())
	p.click(`.chip [value="2"]`)
	assert.Equal(t, []string{"step1-int.wasm.gz", "step2-env.wasm.gz"}, loaded())
}
