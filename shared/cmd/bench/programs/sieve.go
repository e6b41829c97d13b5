//go:build ignore

package main

import "fmt"

const n = 20000000

func main() {
	crossed, count := make([]int32, n), 0
	for i := 2; i < n; i++ {
		if crossed[i] == 0 {
			count++
			for j := i + i; j < n; j += i {
				crossed[j] = 1
			}
		}
	}
	fmt.Println(count)
}
