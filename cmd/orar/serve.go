package main

import (
	"cmp"
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/catalogue"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/cmd/internal/web"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/solver"
)

const defaultListen = "127.0.0.1:8080"

func newServeCommand() *cobra.Command {
	var listen, public string
	cmd := &cobra.Command{
		Use:   "serve [DIR]",
		Short: "Open a workspace in the browser",
		Long: `Serve a page on which each teacher edits their wishes, and one on which the timetabler runs and steers the
search. It prints the timetabler's link; "orar links" lists the others. In an empty folder, the pages
offer to start from a file or from nothing. Without DIR it serves a scratch copy of the demo, which is deleted at the end.`,
		Example: "  orar serve\n  orar serve faculty --public-url https://timetable.example.org",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var config web.Config
			if public != "" {
				config.Public, err = baseURL(public)
				if err != nil {
					return err
				}
			}
			if len(args) == 1 && app.Unstarted(args[0]) {
				config.Dir = args[0]
			} else if len(args) == 1 {
				config.Dir, err = app.WorkspaceFolder(args[0])
			} else {
				config.Dir, err = os.MkdirTemp("", "orar-demo-")
				if err == nil {
					defer os.RemoveAll(config.Dir)
					err = os.CopyFS(config.Dir, examples.Faculty())
				}
			}
			if err != nil {
				return err
			}
			return serve(cmd, config, listen)
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&listen, "listen", defaultListen, "listen on this `ADDR`; port 0 picks a free one")
	cmd.Flags().StringVar(&public, "public-url", "", "the `URL` at which people reach the server, as through a TLS proxy")
	searchFlags := []string{"output", "time", "seed", "workers", "method", "keep", "variable", "value", "backjump", "neighbourhood", "observer"}
	settings.AddFlags(cmd.Flags(), append(searchFlags, settings.PluginFlags...)...)
	return cmd
}

// baseURL reads the address of a server's pages, and spells it as a browser spells an origin.
func baseURL(text string) (*url.URL, error) {
	u, err := url.Parse(text)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || u.RawQuery != "" || u.Fragment != "" {
		return nil, app.Usagef("--public-url: %q is not a web address; write it like https://timetable.example.org", text)
	}
	u.Host = strings.TrimSuffix(u.Host, map[string]string{"http": ":80", "https": ":443"}[u.Scheme])
	return u, nil
}

func serve(cmd *cobra.Command, config web.Config, listen string) error {
	s, err := loadSettings(cmd, config.Dir)
	if err != nil {
		return err
	}
	if !strings.Contains(listen, ":") {
		listen = net.JoinHostPort("127.0.0.1", listen)
	}
	host, port, err := net.SplitHostPort(listen)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		return app.Usagef("--listen: %q is not an address; write it like %s", listen, defaultListen)
	}
	listener, err := net.Listen("tcp", listen)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --listen, such as 127.0.0.1:0", err)
	}
	defer listener.Close()
	address := listener.Addr().(*net.TCPAddr)
	base := "http://" + address.String()
	if host != "" {
		config.Names = append(config.Names, host)
	}
	if name, err := os.Hostname(); err == nil && !address.IP.IsLoopback() {
		config.Names = append(config.Names, name)
	}
	if address.IP.IsUnspecified() {
		base = fmt.Sprintf("http://localhost:%d", address.Port)
	}
	if config.Public != nil {
		base = config.Public.String()
	}
	config.Timetable = filepath.Join(cmp.Or(s.Output, filepath.Join(config.Dir, "out")), app.TimetableName)
	if err := offerSearches(cmd, s, &config); err != nil {
		return err
	}

	server, err := web.New(config)
	if err != nil {
		return err
	}
	printNotes(cmd, server.Notes)
	if err := atomicfile.Write(addressFile(config.Dir), []byte(base+"\n")); err != nil {
		return err
	}
	if !address.IP.IsLoopback() && !strings.HasPrefix(base, "https:") {
		printNotes(cmd, []string{"links cross the network unencrypted; put a TLS proxy in front, and name it with --public-url"})
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Serving %s on %s; Ctrl-C stops.\nThe timetabler's link: %s\n", config.Dir, address, server.Link(base))
	return server.Serve(cmd.Context(), listener)
}

// addressFile keeps where the workspace was last served, for "orar links".
func addressFile(dir string) string { return filepath.Join(dir, access.Folder, "address") }

// offerSearches says what the page may choose, and how its choice overrides the settings.
func offerSearches(cmd *cobra.Command, s *settings.Settings, config *web.Config) error {
	config.Chosen = web.Choice{Method: s.Method, Seconds: s.Time.Seconds(), Keep: s.Keep, Seed: s.Seed}
	config.Offered = map[string][]string{"method": solver.Methods()}
	found := catalogue.New(s.Plugins, cmd.ErrOrStderr())
	entries, notes := found.List()
	printNotes(cmd, notes)
	for _, entry := range entries {
		for _, kind := range entry.Kinds {
			if names := config.Offered[string(kind)]; !settings.IsPath(entry.Name) && !slices.Contains(names, entry.Name) {
				config.Offered[string(kind)] = append(names, entry.Name)
			}
		}
	}
	config.Prepare = func(choice web.Choice) (solver.Options, func() error, error) {
		chosen := *s
		chosen.Method = cmp.Or(choice.Method, s.Method)
		if chosen.Method != s.Method {
			chosen.Parameters = nil // they are meant for the other method
		}
		chosen.Variable, chosen.Value = cmp.Or(choice.Variable, s.Variable), cmp.Or(choice.Value, s.Value)
		chosen.Backjump, chosen.Neighbourhood = cmp.Or(choice.Backjump, s.Backjump), cmp.Or(choice.Neighbourhood, s.Neighbourhood)
		chosen.Time, chosen.Keep, chosen.Seed = time.Duration(choice.Seconds*float64(time.Second)), choice.Keep, choice.Seed
		options := chosen.Options()
		stop, err := consoleOf(cmd, true).OpenPlugins(cmd.Context(), &chosen, nil, &options)
		return options, stop, err
	}
	return found.Close()
}
