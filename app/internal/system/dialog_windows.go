package system

import (
	"context"
	"runtime"
	"strings"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

// The common dialogs are called directly, because sqweek/dialog cannot give one an owner.
var (
	commonDialogs   = windows.NewLazySystemDLL("comdlg32.dll")
	getOpenFileName = commonDialogs.NewProc("GetOpenFileNameW")
	getSaveFileName = commonDialogs.NewProc("GetSaveFileNameW")
	extendedError   = commonDialogs.NewProc("CommDlgExtendedError")
)

// openFileName is Windows's OPENFILENAMEW.
type openFileName struct {
	size            uint32
	owner           uintptr
	instance        uintptr
	filter          *uint16
	customFilter    *uint16
	maxCustomFilter uint32
	filterIndex     uint32
	file            *uint16
	maxFile         uint32
	fileTitle       *uint16
	maxFileTitle    uint32
	initialDir      *uint16
	title           *uint16
	flags           uint32
	fileOffset      uint16
	fileExtension   uint16
	defaultExt      *uint16
	customData      uintptr
	hook            uintptr
	templateName    *uint16
	reserved        uintptr
	reservedWord    uint32
	flagsEx         uint32
}

// These are values of openFileName.flags.
const (
	askBeforeReplacing = 0x2
	keepWorkingFolder  = 0x8
	folderMustExist    = 0x800
	fileMustExist      = 0x1000
)

// ChooseFile shows a [FileDialog]. On Windows only the user can close it, so the context is unused.
func ChooseFile(_ context.Context, d FileDialog) (string, error) {
	runtime.LockOSThread() // the dialog runs its own message loop on this thread
	defer runtime.UnlockOSThread()

	path := make([]uint16, windows.MAX_LONG_PATH)
	copy(path[:len(path)-1], utf16.Encode([]rune(d.Name)))
	request := openFileName{
		owner:      d.Owner,
		filter:     wide(d.filterList()),
		file:       &path[0],
		maxFile:    uint32(len(path)),
		initialDir: wide(d.Dir),
		title:      wide(d.Title),
		flags:      keepWorkingFolder | folderMustExist,
	}
	request.size = uint32(unsafe.Sizeof(request))
	show := getOpenFileName
	if d.Saving {
		show = getSaveFileName
		request.flags |= askBeforeReplacing
	} else {
		request.flags |= fileMustExist
	}

	if chosen, _, _ := show.Call(uintptr(unsafe.Pointer(&request))); chosen != 0 {
		return windows.UTF16ToString(path), nil
	}
	if failure, _, _ := extendedError.Call(); failure != 0 {
		return "", ErrNoDialog
	}
	return "", nil
}

// filterList gives each filter's name and then its patterns, every one ending in a NUL.
func (d FileDialog) filterList() string {
	everything := d.AllFiles + "\x00*\x00"
	extensions := d.filter()
	if len(extensions) == 0 {
		return everything
	}
	return strings.Join(extensions, " ") + "\x00*" + strings.Join(extensions, ";*") + "\x00" + everything
}

// wide returns a text in UTF-16 with a NUL at its end. Unlike the usual conversion, it allows NULs within the text.
func wide(text string) *uint16 { return &utf16.Encode([]rune(text + "\x00"))[0] }

// Alert shows why the app cannot start, since it has no terminal here.
func Alert(title, message string) {
	// If even this fails, there is no other way to tell the user.
	_, _ = windows.MessageBox(0, wide(message), wide(title), windows.MB_ICONERROR)
}
