package exercise

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
)

// Main is the TestMain of an exercise. If the tests fail, or under -v, their output ends with the points.
func Main(m *testing.M) {
	tally.Lock()
	tally.passed = map[string]bool{}
	tally.Unlock()
	tally.print(m.Run() != 0, false)
}

// A scorecard has what [Guard] has seen of the tests.
type scorecard struct {
	sync.Mutex
	passed   map[string]bool // by test; nil without [Main]
	unsolved string          // the first stub that was called
}

var tally scorecard

func (s *scorecard) record(t *testing.T) {
	s.Lock()
	defer s.Unlock()
	if before, again := s.passed[t.Name()]; s.passed != nil {
		s.passed[t.Name()] = !t.Failed() && (before || !again)
	}
}

// defers reports whether a failure is only a stub's, which is told once, at the end.
func (s *scorecard) defers(failure string) bool {
	s.Lock()
	defer s.Unlock()
	isStub := s.passed != nil && strings.HasPrefix(failure, unsolved+": ")
	if isStub && s.unsolved == "" {
		s.unsolved = strings.Replace(failure, ": ", ": start at ", 1)
	}
	return isStub
}

// print shares the points as grading does. If the run was stopped, the tests that it did not reach are lost.
// If -run left some out, there are no points to give.
func (s *scorecard) print(failed, stopped bool) {
	s.Lock()
	defer s.Unlock()
	if s.passed == nil || !failed && !testing.Verbose() {
		return
	}
	if s.unsolved != "" {
		fmt.Println(s.unsolved)
	}
	points, tests := readExercise()
	won := 0
	for _, name := range tests {
		if passed, ran := s.passed[name]; passed {
			won++
		} else if !ran && !stopped {
			return
		}
	}
	if dir, err := os.Getwd(); err == nil && points > 0 && tests != nil {
		fmt.Printf("%s: %v of %d points\n", filepath.Base(dir), math.Round(float64(100*points*won)/float64(len(tests)))/100, points)
	}
}

// readExercise finds the points and the guarded tests in the directory, which is where "go test" runs them.
func readExercise() (points int, tests []string) {
	statement, _ := os.ReadFile("README.md")
	if match := regexp.MustCompile(`(?m)^(\d+) points?\b`).FindSubmatch(statement); match != nil {
		points, _ = strconv.Atoi(string(match[1]))
	}
	guarded := regexp.MustCompile(`(?m)^func (Test\w*)\(.*\{\s*defer exercise\.Guard\(`)
	names, _ := filepath.Glob("[^._]*_test.go")
	for _, name := range names {
		text, _ := os.ReadFile(name)
		for _, match := range guarded.FindAllSubmatch(text, -1) {
			tests = append(tests, string(match[1]))
		}
	}
	return points, tests
}
