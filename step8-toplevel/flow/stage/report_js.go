package stage

import (
	"strings"

	"example.com/vareffect/step8-toplevel/flow/graph"
	"example.com/vareffect/step8-toplevel/flow/ssa"
)

const view = "graph"

// Report gives the playground the text before and after the optimiser, and the questions that built the first.
func (p product) Report() (string, any, bool) {
	var trace strings.Builder
	plain := product{p.s, ssa.Build(p.Module, &trace)}
	return view, map[string]string{
		"before": string(plain.text((*graph.Func).AppendText, "\n")),
		"after":  string(p.text((*graph.Func).AppendText, "\n")),
		"trace":  trace.String(),
	}, true
}
