package main

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// The size of the picture, and the edges of the plot within it.
const (
	width, height            = 720, 480
	left, right, top, bottom = 76.0, 610.0, 68.0, 424.0
	lineHeight               = 15.0
)

// draw plots the curves on logarithmic axes, each named at its right end.
func draw(curves []curve) []byte {
	low, high := math.Inf(1), math.Inf(-1) // powers of ten
	for _, c := range curves {
		low = min(low, math.Floor(math.Log10(slices.Min(c.bytes))))
		high = max(high, math.Ceil(math.Log10(slices.Max(c.bytes))))
	}
	x := func(n int) float64 {
		return left + (right-left)*math.Log2(float64(n)/leastPoints)/math.Log2(mostPoints/leastPoints)
	}
	y := func(traffic float64) float64 { return bottom - (bottom-top)*(math.Log10(traffic)-low)/(high-low) }

	var svg bytes.Buffer
	text := func(x, y float64, style, words string) {
		fmt.Fprintf(&svg, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", x, y, style, words)
	}
	rule := func(x1, y1, x2, y2 float64) {
		fmt.Fprintf(&svg, `<path d="M%.1f %.1fL%.1f %.1f" stroke="#e4e4e4"/>`+"\n", x1, y1, x2, y2)
	}
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13" fill="#222">
<rect width="%[1]d" height="%[2]d" fill="#fff"/>
`, width, height)
	text(left, 28, `font-size="17" font-weight="bold"`, "Predicted traffic of a run")
	text(left, 48, `fill="#666"`, "Planar, default flags. All pairs: each of Alice's points against each of Bob's.")
	text((left+right)/2, bottom+42, `text-anchor="middle"`, "points in all, half on each side")
	for power := int(low); power <= int(high); power++ {
		at := y(math.Pow10(power))
		rule(left, at, right, at)
		text(left-8, at+4, `text-anchor="end"`, fmt.Sprintf("%.0f %cB", math.Pow10(power%3), " kMGTPE"[power/3]))
	}
	for n := leastPoints; n <= mostPoints; n *= 4 {
		rule(x(n), top, x(n), bottom)
		text(x(n), bottom+20, `text-anchor="middle"`, withComma(n))
	}

	end := func(c curve) float64 { return y(c.bytes[len(c.bytes)-1]) }
	label := 0.0
	for _, c := range slices.SortedFunc(slices.Values(curves), func(a, b curve) int { return cmp.Compare(end(a), end(b)) }) {
		fmt.Fprintf(&svg, `<polyline fill="none" stroke="%s" stroke-width="2.2"`, c.color)
		if c.dashed {
			svg.WriteString(` stroke-dasharray="7 4"`)
		}
		svg.WriteString(` points="`)
		for i, traffic := range c.bytes {
			fmt.Fprintf(&svg, " %.1f,%.1f", x(leastPoints<<i), y(traffic))
		}
		svg.WriteString("\"/>\n")
		label = max(end(c)+4, label+lineHeight)
		text(right+8, label, `fill="`+c.color+`"`, c.name)
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}

// withComma writes a number below a million.
func withComma(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%d,%03d", n/1000, n%1000)
}
