package main

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
)

// native holds each workload in plain Go, with the same algorithm and sizes as its grid.
var native = map[string]func() fmt.Stringer{
	"sum":        sum,
	"collatz":    collatz,
	"fibonacci":  func() fmt.Stringer { return big.NewInt(fibonacci(34)) },
	"josephus":   func() fmt.Stringer { return big.NewInt(josephus(3_000_000, 3)) },
	"nbody":      nbody,
	"mandelbrot": mandelbrot,
	"sort":       insertionSort,
	"scan":       scan,
	"factorial":  factorial,
}

func sum() fmt.Stringer {
	var total int64
	for count := int64(100_000_000); count != 0; count-- {
		total += count
	}
	return big.NewInt(total)
}

// collatz totals the lengths of the Collatz sequences from many starting values.
func collatz() fmt.Stringer {
	var total int64
	for n := 300_000; n != 0; n-- {
		for x := n; x != 1; total++ {
			if x%2 != 0 {
				x = 3*x + 1
			} else {
				x /= 2
			}
		}
	}
	return big.NewInt(total)
}

func factorial() fmt.Stringer {
	product := big.NewInt(1)
	factor := new(big.Int)
	for count := int64(20_000); count != 0; count-- {
		product.Mul(product, factor.SetInt64(count))
	}
	return product
}

func fibonacci(n int64) int64 {
	if n < 2 {
		return n
	}
	return fibonacci(n-1) + fibonacci(n-2)
}

// josephus returns who is left of n people in a ring, when every kth is removed in turn.
func josephus(n, k int64) int64 {
	type node struct {
		value         int64
		after, before int
	}
	ring := []node{{value: n}}
	for person := n - 1; person > 0; person-- {
		following := ring[0].after
		ring = append(ring, node{person, following, 0})
		ring[0].after = len(ring) - 1
		ring[following].before = len(ring) - 1
	}

	at := 0
	for range n - 1 {
		for range k {
			at = ring[at].after
		}
		gone := ring[at]
		ring[gone.before].after = gone.after
		ring[gone.after].before = gone.before
		at = gone.before
	}
	return ring[at].value
}

// nbody simulates five bodies under gravity. Here and in mandelbrot, each conversion
// to float64 forbids a fused multiply-add, whose rounding would change the answer.
func nbody() fmt.Stringer {
	type body struct{ x, y, z, vx, vy, vz, m float64 }
	bodies := []body{
		{0, 0, 0, 0, 0, 0, 39.5},
		{4.84, -1.16, -0.1, 0.61, 2.81, -0.025, 0.0377},
		{8.34, 4.12, -0.4, -1.01, 1.83, 0.008, 0.0113},
		{12.89, -15.11, -0.22, 1.08, 0.87, -0.011, 0.0017},
		{15.38, -25.92, 0.18, 0.98, 0.59, -0.035, 0.002},
	}

	for range 200_000 {
		for i := range bodies {
			a := &bodies[i]
			for j := i + 1; j < len(bodies); j++ {
				b := &bodies[j]
				dx := a.x - b.x
				dy := a.y - b.y
				dz := a.z - b.z
				squared := float64(dx*dx) + float64(dy*dy) + float64(dz*dz)
				mag := 0.01 / (squared * math.Sqrt(squared))

				a.vx -= float64(dx * b.m * mag)
				a.vy -= float64(dy * b.m * mag)
				a.vz -= float64(dz * b.m * mag)
				b.vx += float64(dx * a.m * mag)
				b.vy += float64(dy * a.m * mag)
				b.vz += float64(dz * a.m * mag)
			}
			a.x += float64(0.01 * a.vx)
			a.y += float64(0.01 * a.vy)
			a.z += float64(0.01 * a.vz)
		}
	}
	return big.NewInt(int64(math.Floor(bodies[0].x * 1e9)))
}

// mandelbrot totals the iterations over a 600×600 picture of the Mandelbrot set.
func mandelbrot() fmt.Stringer {
	var total int64
	for row := 600.0; row > 0; row-- {
		for column := 600.0; column > 0; column-- {
			cx := float64(column*0.005) - 2.1
			cy := float64(row*0.004) - 1.2
			x, y := 0.0, 0.0
			for n := 0; n < 100 && float64(x*x)+float64(y*y) <= 4; n++ {
				x, y = float64(x*x)-float64(y*y)+cx, float64(2*x*y)+cy
				total++
			}
		}
	}
	return big.NewInt(total)
}

// insertionSort sorts pseudo-random numbers as it makes them, and returns a checksum of the result.
func insertionSort() fmt.Stringer {
	list := []int64{-1} // a sentinel, below every number
	x := int64(1)
	for range 7000 {
		x = (x*75 + 74) % 65537
		at := len(list)
		list = append(list, x)
		for ; x < list[at-1]; at-- {
			list[at] = list[at-1]
		}
		list[at] = x
	}

	var checksum int64
	for _, v := range slices.Backward(list[1:]) {
		checksum = (checksum*31 + v) % 1000003
	}
	return big.NewInt(checksum)
}

// scan counts the spaces in a long string, ten times over.
func scan() fmt.Stringer {
	text := strings.Repeat("hello world", 65536)
	count := int64(0)
	for range 10 {
		for at := range len(text) {
			if text[at] == ' ' {
				count++
			}
		}
	}
	return big.NewInt(count)
}
