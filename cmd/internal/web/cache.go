package web

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"
)

// mostCached bounds the bytes that are kept for one timetable, since students may ask for any set of groups.
const mostCached = 128 << 20

// answer is a body that many ask for.
type answer struct {
	mediaType, etag string
	data, zipped    []byte
}

// answerCache makes each answer once, however many ask for it together. Its zero value is ready.
type answerCache struct {
	mu      sync.Mutex
	answers map[string]func() (*answer, error)
	size    int
}

func (c *answerCache) get(key, mediaType string, write func() ([]byte, error)) (*answer, error) {
	c.mu.Lock()
	if c.answers == nil || c.size > mostCached {
		c.answers, c.size = map[string]func() (*answer, error){}, 0
	}
	if c.answers[key] == nil {
		c.size += len(key)
		c.answers[key] = sync.OnceValues(func() (*answer, error) {
			data, err := write()
			if err != nil {
				return nil, err
			}
			a := &answer{mediaType, fmt.Sprintf(`W/"%.16x"`, sha256.Sum256(data)), data, gzipped(data)}
			c.mu.Lock()
			defer c.mu.Unlock()
			c.size += len(a.data) + len(a.zipped)
			return a, nil
		})
	}
	once := c.answers[key]
	c.mu.Unlock()
	return once()
}

// zippers are kept because making one costs more than packing a feed.
var zippers = sync.Pool{New: func() any {
	w, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // the level is valid
	return w
}}

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	w := zippers.Get().(*gzip.Writer)
	defer zippers.Put(w)
	w.Reset(&out)
	_, _ = w.Write(data) // a buffer never fails
	w.Close()
	return out.Bytes()
}

// serve sends the answer, or 304 to a client that has it. Clients must ask each time, so that revoking a link works.
func (a *answer) serve(w http.ResponseWriter, r *http.Request, modified time.Time) {
	header, data := w.Header(), a.data
	header.Set("Content-Type", a.mediaType)
	header.Set("Cache-Control", "private, no-cache")
	header.Set("ETag", a.etag)
	header.Set("Vary", "Accept-Encoding")
	r.Header.Del("Range")
	if slices.Contains(strings.Split(strings.ReplaceAll(r.Header.Get("Accept-Encoding"), " ", ""), ","), "gzip") {
		header.Set("Content-Encoding", "gzip")
		data = a.zipped
	}
	http.ServeContent(w, r, "", modified, bytes.NewReader(data))
}
