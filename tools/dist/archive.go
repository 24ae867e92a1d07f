package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"io/fs"
)

func tarball(files fs.FS) ([]byte, error) {
	var out bytes.Buffer
	compressed := gzip.NewWriter(&out)
	archive := tar.NewWriter(compressed)
	err := cmp.Or(archive.AddFS(files), archive.Close(), compressed.Close())
	return out.Bytes(), err
}

func zipFile(files fs.FS) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	err := cmp.Or(archive.AddFS(files), archive.Close())
	return out.Bytes(), err
}
