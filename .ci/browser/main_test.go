// Package browser tests the site in Chromium, and its main jobs in Firefox and WebKit.
// It is a module of its own, so that the course's tests need no browser, and students download no driver. Run it by ./run.
package browser

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const (
	root    = "../.."
	subPath = "/courses/compilers/"
)

var siteDir = flag.String("site", "", "test the site that is in `DIR`, instead of building one")

// What TestMain sets up.
var (
	scratch string // holds the commands, in bin
	siteURL string
	browser context.Context
	stages  []stage
)

type stage struct {
	Name, Dir        string
	Traces, Compiles bool
	Examples         []struct{ Name, Code, Input string }
}

func TestMain(m *testing.M) {
	flag.Parse()
	if err := setUp(m); err != nil {
		log.Fatal(err)
	}
}

func setUp(m *testing.M) (err error) {
	if scratch, err = os.MkdirTemp("", "browser-"); err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if *siteDir == "" {
		*siteDir = filepath.Join(scratch, "site")
		if err := goIn(root, "tool", "course", "site", *siteDir); err != nil {
			return err
		}
	}
	list, err := os.ReadFile(filepath.Join(*siteDir, "stages", "list.json"))
	if err != nil {
		return err
	}
	if err := json.Unmarshal(list, &stages); err != nil {
		return err
	}
	server := httptest.NewServer(host())
	defer server.Close()
	siteURL = server.URL + subPath

	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-features", "Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup"), // each window would draw these as pages
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // or it refuses to start
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	defer stop()
	browser, stop = chromedp.NewContext(allocator)
	defer stop()
	if err := chromedp.Do(browser); err != nil {
		return err
	}
	m.Run()
	return nil
}

// host is a plain static host, with the site under a sub-path and nothing above it.
func host() http.Handler {
	return http.StripPrefix(strings.TrimSuffix(subPath, "/"), http.FileServer(http.Dir(*siteDir)))
}

func goIn(dir string, args ...string) error {
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%v: %w\n%s", cmd, err, out)
	}
	return nil
}
