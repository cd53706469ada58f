module github.com/rmc/rmc

go 1.26
