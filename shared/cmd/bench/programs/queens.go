//go:build ignore

package main

import "fmt"

const n = 13

var (
	column, rising, falling = make([]int, n), make([]int, 2*n), make([]int, 2*n)
	found                   int
)

func place(row int) {
	if row == n {
		found++
		return
	}
	for c := range n {
		if column[c]+rising[row+c]+falling[row-c+n] == 0 {
			column[c], rising[row+c], falling[row-c+n] = 1, 1, 1
			place(row + 1)
			column[c], rising[row+c], falling[row-c+n] = 0, 0, 0
		}
	}
}

func main() {
	place(0)
	fmt.Println(found)
}
