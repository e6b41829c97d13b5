package sandbox

import (
	"io/fs"
	"path"
	"testing/fstest"

	"github.com/tetratelabs/wazero/experimental/sys"
	"github.com/tetratelabs/wazero/experimental/sysfs"
	stat "github.com/tetratelabs/wazero/sys"
)

const maxFile = 64 << 20

// A disk is files in memory, for tests that read their data or write to a temporary directory.
type disk struct {
	*sysfs.AdaptFS // reads them
	files          fstest.MapFS
}

func newDisk(files map[string][]byte) disk {
	d := disk{files: fstest.MapFS{"tmp": {Mode: fs.ModeDir}}}
	for name, data := range files {
		d.files[name] = &fstest.MapFile{Data: data}
	}
	d.AdaptFS = &sysfs.AdaptFS{FS: d.files}
	return d
}

func (d disk) OpenFile(name string, flag sys.Oflag, perm fs.FileMode) (sys.File, sys.Errno) {
	if flag&(sys.O_WRONLY|sys.O_RDWR|sys.O_CREAT) == 0 {
		return d.AdaptFS.OpenFile(name, flag, perm)
	}
	errno := sys.ENOENT
	if flag&sys.O_CREAT != 0 {
		errno = d.create(name, 0)
	}
	f := d.files[name]
	switch {
	case f == nil, errno == sys.EEXIST && flag&sys.O_EXCL != 0:
		return nil, errno
	case f.Mode.IsDir():
		return nil, sys.EISDIR
	case flag&sys.O_TRUNC != 0:
		f.Data = nil
	}
	return &openFile{MapFile: f, appends: flag&sys.O_APPEND != 0}, 0
}

func (d disk) create(name string, mode fs.FileMode) sys.Errno {
	if _, errno := d.Stat(name); errno == 0 {
		return sys.EEXIST
	}
	if parent, _ := d.Stat(path.Dir(name)); !parent.Mode.IsDir() {
		return sys.ENOENT
	}
	d.files[name] = &fstest.MapFile{Mode: mode}
	return 0
}

func (d disk) Mkdir(name string, _ fs.FileMode) sys.Errno { return d.create(name, fs.ModeDir) }

func (d disk) Unlink(name string) sys.Errno {
	if info, _ := d.Stat(name); info.Mode.IsDir() {
		return sys.EISDIR
	}
	return d.Rmdir(name)
}

func (d disk) Rmdir(name string) sys.Errno {
	if inside, _ := d.files.ReadDir(name); len(inside) > 0 {
		return sys.ENOTEMPTY
	}
	if d.files[name] == nil {
		return sys.ENOENT
	}
	delete(d.files, name)
	return 0
}

func (d disk) Rename(from, to string) sys.Errno {
	f := d.files[from]
	errno := d.Unlink(from)
	if errno == 0 {
		d.files[to] = f
	}
	return errno
}

// An openFile is open for writing. It cannot seek.
type openFile struct {
	sys.UnimplementedFile
	*fstest.MapFile
	appends bool
	at      int
}

func (f *openFile) Stat() (stat.Stat_t, sys.Errno) {
	return stat.Stat_t{Size: int64(len(f.Data)), Nlink: 1}, 0
}

func (f *openFile) Read(p []byte) (int, sys.Errno) {
	n := copy(p, f.Data[min(f.at, len(f.Data)):])
	f.at += n
	return n, 0
}

func (f *openFile) Write(p []byte) (int, sys.Errno) {
	if f.appends {
		f.at = len(f.Data)
	}
	if f.at+len(p) > maxFile {
		return 0, sys.EIO
	}
	f.Data = append(f.Data, make([]byte, max(0, f.at+len(p)-len(f.Data)))...)
	f.at += copy(f.Data[f.at:], p)
	return len(p), 0
}
