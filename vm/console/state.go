package console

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

func comma(index int) string { return ", "[:2*min(index, 1)] }

func jsonPointers(m *vm.Machine) string {
	return fmt.Sprintf(`"prim": %d, "sec": %d, "ter": %d`, m.Index(vm.Prim), m.Index(vm.Sec), m.Index(vm.Ter))
}

func writeStacks(w *bufio.Writer, m *vm.Machine) {
	fmt.Fprintf(w, `"ip": %s, "ds": [`, jsonPose(m.IP()))
	for i, v := range m.Stack(0) {
		fmt.Fprintf(w, "%s%s", comma(i), jsonString(v.String()))
	}
	fmt.Fprint(w, `], "as": [`)
	for i, f := range m.Frames(0) {
		fmt.Fprint(w, comma(i), jsonPose(f.Pose))
	}
	fmt.Fprint(w, "]")
}

// writeState adds the seed only if the run chose it.
func writeState(w *bufio.Writer, m *vm.Machine, end ending, freshSeed *uint64) {
	fault := []byte("null")
	output := []byte("null")
	if f := m.Fault(); f != nil {
		fault = jsonString(string(f.Kind))
	}
	if v, ok := m.Output(); ok {
		output = jsonString(v.String())
	}
	fmt.Fprintf(w, `{"status": "%s", "fault": %s, "message": %s, "steps": %d, "output": %s, `, end.status, fault, jsonString(end.message), m.Steps(), output)
	writeStacks(w, m.As(0))
	fmt.Fprint(w, `, "list": [`)
	i := 0
	for _, v := range m.Nodes(0) {
		fmt.Fprintf(w, "%s%s", comma(i), jsonString(v.String()))
		i++
	}
	fmt.Fprint(w, "], ", jsonPointers(m.As(0)))
	if m.Forked() {
		fmt.Fprint(w, `, "ips": [`)
		for i, id := range m.Living() {
			fmt.Fprintf(w, `%s{"id": %d, `, comma(i), id)
			writeStacks(w, m.As(id))
			fmt.Fprint(w, ", ", jsonPointers(m.As(id)), "}")
		}
		fmt.Fprint(w, "]")
	}
	if m.Written() > 0 {
		fmt.Fprintf(w, `, "printed": %s`, jsonString(m.Transcript().Printed()))
	}
	if p := m.Picture(); p.Begun {
		fmt.Fprintf(w, `, "pen": [%v, %v, %v], "marks": %d`, p.Pen.X, p.Pen.Y, p.Pen.Heading, len(p.Marks))
	}
	if freshSeed != nil {
		fmt.Fprintf(w, `, "seed": %d`, *freshSeed)
	}
	fmt.Fprintln(w, "}")
}
