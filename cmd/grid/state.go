package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/grid-programs/gridstudio/vm"
)

// The writers here stream, because a state can be a gigabyte. A bufio.Writer
// keeps its first error for Flush.

func writeResult(w *bufio.Writer, m *vm.Machine) {
	if output, ok := m.Output(); ok {
		fmt.Fprintln(w, output)
		return
	}
	separator := ""
	for _, v := range m.Nodes(0) {
		fmt.Fprint(w, separator, v.String())
		separator = " "
	}
	fmt.Fprintln(w)
}

func jsonString(s string) []byte {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // every string encodes
	return bytes.TrimSpace(b.Bytes())
}

func jsonPose(p vm.Pose) string { return fmt.Sprintf(`[%d, %d, "%s"]`, p.Pos.X, p.Pos.Y, p.Heading) }

func writeState(w *bufio.Writer, m *vm.Machine, end ending) {
	fault, output := []byte("null"), []byte("null")
	if f := m.Fault(); f != nil {
		fault = jsonString(string(f.Kind))
	}
	if v, ok := m.Output(); ok {
		output = jsonString(v.String())
	}
	fmt.Fprintf(w, `{"status": "%s", "fault": %s, "message": %s, "steps": %d, "output": %s, "ip": %s, "ds": [`,
		end.status, fault, jsonString(end.message), m.Steps(), output, jsonPose(m.IP()))
	comma := func(index int) string { return ", "[:2*min(index, 1)] }
	for i, v := range m.Stack(0) {
		fmt.Fprintf(w, "%s%s", comma(i), jsonString(v.String()))
	}
	fmt.Fprint(w, `], "as": [`)
	for i, f := range m.Frames(0) {
		fmt.Fprint(w, comma(i), jsonPose(f.Pose))
	}
	fmt.Fprint(w, `], "list": [`)
	i := 0
	for _, v := range m.Nodes(0) {
		fmt.Fprintf(w, "%s%s", comma(i), jsonString(v.String()))
		i++
	}
	fmt.Fprintf(w, `], "prim": %d, "sec": %d, "ter": %d}`+"\n", m.Index(vm.Prim), m.Index(vm.Sec), m.Index(vm.Ter))
}
