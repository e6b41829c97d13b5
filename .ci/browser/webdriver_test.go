package browser

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

type object = map[string]any

// A driver sends a WebDriver command to a browser, and returns the reply's value.
// Firefox knows a command by its name, and WebKit by its path.
type driver func(name, path string, parameters object) json.RawMessage

// start runs a program, and ends it and its children with the test.
func start(t *testing.T, home, program string, args ...string) {
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), "HOME="+home, "LIBGL_ALWAYS_SOFTWARE=1", "WEBKIT_DISABLE_COMPOSITING_MODE=1", "NO_AT_BRIDGE=1", "TMPDIR="+home)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM)
		cmd.Wait()
	})
}

// newHome is not the test's own directory, whose removal would fail if a browser were still writing its last.
func newHome(t *testing.T) string {
	home, err := os.MkdirTemp(scratch, "")
	require.NoError(t, err)
	return home
}

func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}

func dial(t *testing.T, port string) (conn net.Conn) {
	require.Eventually(t, func() bool {
		conn, _ = net.Dial("tcp", "127.0.0.1:"+port)
		return conn != nil
	}, 2*time.Minute, 100*time.Millisecond)
	return conn
}

// firefox speaks Marionette, which is WebDriver as JSON after its length. Debian has no geckodriver to translate.
func firefox(t *testing.T) driver {
	profile, port := newHome(t), freePort(t)
	settings := `user_pref("marionette.port", ` + port + `); user_pref("network.dns.disabled", true);`
	require.NoError(t, os.WriteFile(filepath.Join(profile, "user.js"), []byte(settings), 0o666))
	start(t, profile, "firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile)
	conn := dial(t, port)
	in := bufio.NewReader(conn)
	receive := func() []byte {
		var length int
		conn.SetDeadline(time.Now().Add(2 * time.Minute))
		_, err := fmt.Fscanf(in, "%d:", &length)
		require.NoError(t, err)
		message := make([]byte, length)
		_, err = io.ReadFull(in, message)
		require.NoError(t, err)
		return message
	}
	receive() // a greeting
	send := func(name, _ string, parameters object) json.RawMessage {
		command, _ := json.Marshal([]any{0, 1, "WebDriver:" + name, parameters})
		fmt.Fprintf(conn, "%d:%s", len(command), command)
		var failure any
		var result struct{ Value json.RawMessage }
		require.NoError(t, json.Unmarshal(receive(), &[]any{nil, nil, &failure, &result}))
		require.Nil(t, failure, "%s", command)
		return result.Value
	}
	send("NewSession", "", object{})
	return send
}

// webKit drives WebKitGTK's MiniBrowser, which needs a screen.
func webKit(t *testing.T) driver {
	port := freePort(t)
	start(t, newHome(t), "xvfb-run", "-a", "-s", "-screen 0 1400x900x24", "WebKitWebDriver", "--port="+port)
	dial(t, port).Close()
	address, client := "http://127.0.0.1:"+port+"/session", http.Client{Timeout: 2 * time.Minute}
	send := func(_, path string, parameters object) json.RawMessage {
		command, _ := json.Marshal(parameters)
		response, err := client.Post(address+path, "application/json", bytes.NewReader(command))
		require.NoError(t, err)
		defer response.Body.Close()
		var result struct{ Value json.RawMessage }
		require.NoError(t, json.NewDecoder(response.Body).Decode(&result))
		require.Equal(t, http.StatusOK, response.StatusCode, "%s gave %s", command, result.Value)
		return result.Value
	}
	var session struct{ SessionID string }
	require.NoError(t, json.Unmarshal(send("", "", object{"capabilities": object{}}), &session))
	address += "/" + session.SessionID
	return send
}
