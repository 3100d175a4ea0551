package standalone

import (
	"runtime"
	"syscall"
	"unsafe"

	ole "github.com/go-ole/go-ole"
	"golang.org/x/sys/windows"
)

// A link is made through IShellLinkW. WScript.Shell is simpler, but fails on a name outside the ANSI code page.
var (
	shellLinkClass = ole.NewGUID("{00021401-0000-0000-C000-000000000046}")
	iShellLinkW    = ole.NewGUID("{000214F9-0000-0000-C000-000000000046}")
	iPersistFile   = ole.NewGUID("{0000010B-0000-0000-C000-000000000046}")
)

// These are the places of two methods in their interfaces' tables.
const (
	shellLinkSetPath = 20
	persistFileSave  = 6
)

// writeShortcut makes a .lnk file that starts a target.
func writeShortcut(path, target string) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	// An error says that this thread has been initialised already.
	if ole.CoInitializeEx(0, ole.COINIT_APARTMENTTHREADED) == nil {
		defer ole.CoUninitialize()
	}

	link, err := ole.CreateInstance(shellLinkClass, iShellLinkW)
	if err != nil {
		return err
	}
	defer link.Release()
	if err := callWithPath(link, shellLinkSetPath, target); err != nil {
		return err
	}

	file, err := link.QueryInterface(iPersistFile)
	if err != nil {
		return err
	}
	defer file.Release()
	return callWithPath(&file.IUnknown, persistFileSave, path)
}

// callWithPath calls a method that takes a path. Save also takes a flag, which SetPath ignores.
func callWithPath(object *ole.IUnknown, method int, path string) error {
	const remember = 1
	wide, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	table := unsafe.Slice((*uintptr)(unsafe.Pointer(object.RawVTable)), method+1)
	result, _, _ := syscall.SyscallN(
		table[method],
		uintptr(unsafe.Pointer(object)),
		uintptr(unsafe.Pointer(wide)),
		remember,
	)
	if int32(result) < 0 {
		return ole.NewError(result)
	}
	return nil
}
