package console

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/grid-programs/gridstudio/vm"
)

// This file prints the final state. It writes piece by piece, because a state can take a
// gigabyte. No write is checked, since a bufio.Writer keeps its first error for Flush.

// writeResult prints the output, or the final list if there is none.
func writeResult(w *bufio.Writer, m *vm.Machine) {
	if output, ok := m.Output(); ok {
		fmt.Fprintln(w, output)
		return
	}
	separator := ""
	for _, v := range m.FinalNodes() {
		fmt.Fprint(w, separator, v.String())
		separator = " "
	}
	fmt.Fprintln(w)
}

// jsonString quotes a string. Unlike json.Marshal, it leaves <, > and & as they are.
func jsonString(s string) []byte {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // every string encodes
	return bytes.TrimSpace(b.Bytes())
}

func jsonPose(p vm.Pose) string { return fmt.Sprintf(`[%d, %d, "%s"]`, p.Pos.X, p.Pos.Y, p.Heading) }

// comma returns what stands before the item at an index of a JSON array.
func comma(index int) string {
	if index == 0 {
		return ""
	}
	return ", "
}

func jsonPointers(m *vm.Machine) string {
	return fmt.Sprintf(`"prim": %d, "sec": %d, "ter": %d`, m.Index(vm.Prim), m.Index(vm.Sec), m.Index(vm.Ter))
}

// writeIP writes the fields for the pose and the stacks of the IP that m describes.
func writeIP(w *bufio.Writer, m *vm.Machine) {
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

// writeState prints the whole state as one JSON object. FreshSeed is nil unless the session chose the seed.
func writeState(w *bufio.Writer, m *vm.Machine, end ending, freshSeed *uint64) {
	fmt.Fprint(w, "{")
	writeOutcome(w, m, end)

	first := m.As(0)
	fmt.Fprint(w, ", ")
	writeIP(w, first)
	writeList(w, m)
	fmt.Fprint(w, ", ", jsonPointers(first))

	// The other fields appear only if the run has used the extension that they describe.
	if m.Forked() {
		writeLivingIPs(w, m)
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

// writeOutcome writes the fields that say how the run ended.
func writeOutcome(w *bufio.Writer, m *vm.Machine, end ending) {
	fault := []byte("null")
	if f := m.Fault(); f != nil {
		fault = jsonString(string(f.Kind))
	}
	output := []byte("null")
	if v, ok := m.Output(); ok {
		output = jsonString(v.String())
	}
	fmt.Fprintf(w, `"status": "%s", "fault": %s, "message": %s, "steps": %d, "output": %s`,
		end.status, fault, jsonString(end.message), m.Steps(), output)
}

func writeList(w *bufio.Writer, m *vm.Machine) {
	fmt.Fprint(w, `, "list": [`)
	i := 0
	for _, v := range m.Nodes(0) {
		fmt.Fprintf(w, "%s%s", comma(i), jsonString(v.String()))
		i++
	}
	fmt.Fprint(w, "]")
}

func writeLivingIPs(w *bufio.Writer, m *vm.Machine) {
	fmt.Fprint(w, `, "ips": [`)
	for i, id := range m.Living() {
		ip := m.As(id)
		fmt.Fprintf(w, `%s{"id": %d, `, comma(i), id)
		writeIP(w, ip)
		fmt.Fprint(w, ", ", jsonPointers(ip), "}")
	}
	fmt.Fprint(w, "]")
}
