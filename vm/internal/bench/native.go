package main

import (
	"fmt"
	"math/big"
)

// native holds each workload in plain Go. The result is spelled after the clock stops.
var native = map[string]func() fmt.Stringer{
	"sum": func() fmt.Stringer {
		var sum int64
		for count := int64(100_000_000); count != 0; count-- {
			sum += count
		}
		return big.NewInt(sum)
	},
	"collatz": func() fmt.Stringer {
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
	},
	"fibonacci": func() fmt.Stringer { return big.NewInt(fibonacci(34)) },
	"josephus":  func() fmt.Stringer { return big.NewInt(josephus(3_000_000, 3)) },
	"factorial": func() fmt.Stringer {
		product, factor := big.NewInt(1), new(big.Int)
		for count := int64(20_000); count != 0; count-- {
			product.Mul(product, factor.SetInt64(count))
		}
		return product
	},
}

func fibonacci(n int64) int64 {
	if n < 2 {
		return n
	}
	return fibonacci(n-1) + fibonacci(n-2)
}

func josephus(n, k int64) int64 {
	type node struct {
		value         int64
		after, before int
	}
	ring := []node{{value: n}}
	for person := n - 1; person > 0; person-- {
		following := ring[0].after
		ring = append(ring, node{person, following, 0})
		ring[0].after, ring[following].before = len(ring)-1, len(ring)-1
	}
	at := 0
	for range n - 1 {
		for range k {
			at = ring[at].after
		}
		gone := ring[at]
		ring[gone.before].after, ring[gone.after].before = gone.after, gone.before
		at = gone.before
	}
	return ring[at].value
}
