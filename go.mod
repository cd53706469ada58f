module github.com/rmc/rmc

go 1.26.0

require pgregory.net/rapid v1.3.0

require (
	github.com/klauspost/compress v1.21.0 // indirect
	golang.org/x/text v0.45.0 // indirect
)
