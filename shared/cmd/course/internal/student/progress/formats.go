package progress

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"

	"example.com/vareffect/shared/cmd/course/internal/display"
	"example.com/vareffect/shared/cmd/course/internal/trial"
)

// CSV writes a row for each exercise.
func CSV(w io.Writer, results []trial.Result) error {
	rows := [][]string{{"exercise", "score", "max_score", "passed", "tests", "solved"}}
	for _, r := range results {
		rows = append(rows, []string{r.ID(), display.Number(r.Score()), fmt.Sprint(r.Points), fmt.Sprint(r.Passed()), fmt.Sprint(len(r.Tests)), fmt.Sprint(r.Solved())})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// JSON writes what [CSV] does, with the total and the reasons for lost points.
func JSON(w io.Writer, results []trial.Result) error {
	exercises := []map[string]any{}
	for _, r := range results {
		exercises = append(exercises, map[string]any{
			"exercise": r.ID(), "score": display.Round(r.Score()), "max_score": r.Points,
			"passed": r.Passed(), "tests": len(r.Tests), "solved": r.Solved(), "reasons": append([]string{}, r.Reasons()...),
		})
	}
	score, points := trial.Total(results)
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(map[string]any{"score": display.Round(score), "max_score": points, "exercises": exercises})
}
