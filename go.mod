module example.com/vareffect

go 1.26.0

require (
	github.com/tetratelabs/wazero v1.12.0
	golang.org/x/term v0.48.0
	golang.org/x/text v0.44.0
)

require golang.org/x/sys v0.50.0 // indirect
