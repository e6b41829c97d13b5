package steptest

var share = 4

// Many is how many of n random programs to try: all with the build tag slow, and otherwise a quarter.
func Many(n int) int { return (n + share - 1) / share }
