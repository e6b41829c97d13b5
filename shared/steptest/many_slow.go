//go:build slow

package steptest

func init() { share = 1 }
