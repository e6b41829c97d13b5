package main

import (
	"testing"

	"example.com/vareffect/step8-toplevel/capstone/hint/hinttest"
)

func TestHintsForADeletedToken(t *testing.T) {
	hinttest.Deletions(t, step, ";", "in", "then", "do", "done", "=>", "with", "end", "|", "and")
}
