package stepper

// A Recording is every state of a run, for the playground, whose stepper/types.js describes each field.
// What does not change from one state to the next is shared, by its index.
type Recording struct {
	Functions []function       `json:"functions"`
	Variables []variable       `json:"variables"`
	Globals   []string         `json:"globals"`
	Frames    []frame          `json:"frames"`
	Objects   []object         `json:"objects"`
	Statics   map[int32]string `json:"statics"`
	States    []state          `json:"states"`
	Hides     bool             `json:"hides"`
	Ending    string           `json:"ending"`
	Text      string           `json:"text"`
}

type function struct {
	Name   string   `json:"name"`
	Params int      `json:"params"`
	Locals []string `json:"locals"`
	Lines  []line   `json:"lines"`
}

type line struct {
	Text     string `json:"text"`
	Variable int    `json:"variable,omitzero"`
	At       place  `json:"at,omitzero"`
}

type variable struct {
	Name string `json:"name"`
	At   place  `json:"at"`
}

type place struct {
	Line int `json:"line"`
	From int `json:"from"`
	To   int `json:"to"`
}

type frame struct {
	Func    int     `json:"func"`
	Next    int     `json:"next"`
	Caller  int     `json:"caller"`
	Stack   []value `json:"stack"`
	Locals  []value `json:"locals"`
	Holders []int   `json:"holders"`
}

// A value is a number and its tag.
type value [2]int32

type state struct {
	Frame     int     `json:"frame"`
	Era       tag     `json:"era"`
	Pushed    bool    `json:"pushed,omitzero"`
	Collected bool    `json:"collected,omitzero"`
	Globals   []int32 `json:"globals,omitzero"`
	Roots     []value `json:"roots,omitzero"`
	MoreRoots int32   `json:"moreRoots,omitzero"`
	Printed   string  `json:"printed,omitzero"`
}

// An object is how an [Object] looked, from one state until another.
type object struct {
	From    int      `json:"from"`
	Until   int      `json:"until,omitzero"`
	Address int32    `json:"address"`
	Size    int32    `json:"size"`
	Label   string   `json:"label"`
	Text    string   `json:"text,omitzero"`
	Note    string   `json:"note,omitzero"`
	Names   []string `json:"names,omitzero"`
	Fields  []value  `json:"fields"`
	More    int32    `json:"more,omitzero"`
	Old     bool     `json:"old,omitzero"`
	To      int32    `json:"to,omitzero"`
}
