package access

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/idna"
)

// MaxBody is the most that a request may carry: some hundred times a long descriptor.
const MaxBody = 1 << 20

// UploadPath takes a larger body from the timetabler: [MaxUpload] of files, and [MaxBody] besides.
const (
	UploadPath = "/api/data/import"
	MaxUpload  = 64 << 20
)

// AssetPrefix is followed by a token and a file name. A script's imports inherit its path but not its query, so this is
// how scripts and styles carry the token.
const AssetPrefix = "/assets/"

// Guard checks what every request must satisfy, whatever its route.
type Guard struct {
	Keys *Keys
	// Names are host names of the server, besides localhost.
	Names []string
	// Exposed says that the server listens beyond loopback, so that any IP address may be its Host.
	Exposed bool
	// Public is the address at which a proxy offers the server, or nil.
	Public *url.URL
}

type grantKey struct{}

// GrantOf returns what a request that passed the guard may do.
func GrantOf(r *http.Request) Grant {
	g, _ := r.Context().Value(grantKey{}).(Grant)
	return g
}

// Wrap passes on to next only the requests that satisfy the guard.
func (g *Guard) Wrap(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", "default-src 'none'; script-src 'self'; style-src 'self'; "+
			"connect-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
		header.Set("Referrer-Policy", "no-referrer")
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-store")
		grant, known := g.grantOf(r)
		limit := int64(MaxBody)
		if grant.Role == Timetabler && r.URL.Path == UploadPath {
			limit += MaxUpload
		}
		switch {
		case !g.ownHost(r.Host):
			http.Error(w, "This server does not go by that name; start it with --public-url to give it one.", http.StatusForbidden)
		case !g.ownOrigin(r):
			http.Error(w, "Requests from other sites are refused. Behind a proxy, start with --public-url.", http.StatusForbidden)
		case !known:
			header.Set("WWW-Authenticate", `Bearer realm="Orar"`)
			http.Error(w, "This link is incomplete or was revoked; ask the timetabler for yours.", http.StatusUnauthorized)
		case r.ContentLength > limit:
			http.Error(w, TooLarge(limit), http.StatusRequestEntityTooLarge)
		default:
			r.Body = http.MaxBytesReader(w, r.Body, limit)
			next.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), grantKey{}, grant)))
		}
	})
}

// TooLarge is the answer to a request whose body is over a limit.
func TooLarge(limit int64) string {
	return fmt.Sprintf("The request is over %d MiB; send less.", limit>>20)
}

// grantOf takes the first valid token. Authorization may hold none of ours, behind a proxy with a login of its own.
func (g *Guard) grantOf(r *http.Request) (Grant, bool) {
	var inPath, bearer string
	if rest, ok := strings.CutPrefix(r.URL.Path, AssetPrefix); ok {
		inPath, _, _ = strings.Cut(rest, "/")
	}
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		bearer = token
	}
	for _, token := range []string{r.Header.Get("Orar-Token"), bearer, inPath, r.URL.Query().Get("token")} {
		if token == "" {
			continue
		}
		if grant, known := g.Keys.Find(token); known {
			return grant, true
		}
	}
	return Grant{}, false
}

// sameHost compares host names, either of which may be in Unicode or in the punycode that browsers send.
func sameHost(a, b string) bool {
	ascii := func(name string) string {
		if converted, err := idna.Lookup.ToASCII(name); err == nil {
			return converted
		}
		return name
	}
	return strings.EqualFold(a, b) || strings.EqualFold(ascii(a), ascii(b))
}

// ownHost stops a foreign site from reaching the server by pointing its own name at it. That takes a name, so an IP
// address is safe. The port is not checked, as a tunnel may change it.
func (g *Guard) ownHost(host string) bool {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	host = strings.Trim(host, "[]")
	same := func(name string) bool { return sameHost(name, host) }
	if same("localhost") || slices.ContainsFunc(g.Names, same) || g.Public != nil && same(g.Public.Hostname()) {
		return true
	}
	address, err := netip.ParseAddr(host)
	return err == nil && (g.Exposed || address.IsLoopback())
}

// ownOrigin accepts a request without an Origin, which is a link being followed or a program other than a browser.
func (g *Guard) ownOrigin(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	if origin == "" || strings.EqualFold(origin, "http://"+r.Host) {
		return true
	}
	u, err := url.Parse(origin)
	return err == nil && g.Public != nil && u.Scheme == g.Public.Scheme && u.Port() == g.Public.Port() && sameHost(u.Hostname(), g.Public.Hostname())
}
