package contract

import (
	"encoding/json"
	"net/http"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"
)

const (
	seeded  = "www.example.com"
	added   = "new.example.com"
	origin  = "203.0.113.10"
	sources = `[{"content":"` + origin + `","type":"ipaddr"}]`
	// Every character that some client encodes in one way and signs in another.
	awkward = "https://" + seeded + `/a b+c/中文😀*~'(!)_,;".js?x=1&y=%2F&z=<@>`
)

var (
	server = os.Getenv("CDNSIM_URL")
	host   = strings.TrimPrefix(server, "http://")
	// Over in every time zone.
	day     = time.Now().UTC().AddDate(0, 0, -3).Format(time.DateOnly)
	nextDay = time.Now().UTC().AddDate(0, 0, -2).Format(time.DateOnly)
)

type key struct{ ID, Secret string }

func (k key) withWrongSecret() key { return key{k.ID, "wrong"} }

// sandbox opens one for a test, and gives its keys by the ids that the seed gave them.
func sandbox(t *testing.T) map[string]key {
	var made struct {
		ID   string
		Keys map[string]key
	}
	control(t, "POST", "sandboxes", &made)
	t.Cleanup(func() { control(t, "DELETE", "sandboxes/"+made.ID, new(any)) })
	return made.Keys
}

func control(t *testing.T, method, path string, reply any) {
	request, err := http.NewRequest(method, server+"/_cdnsim/"+path, nil)
	check(t, err)
	response, err := http.DefaultClient.Do(request)
	check(t, err)
	defer response.Body.Close()
	equal(t, response.StatusCode/100, 2)
	check(t, json.NewDecoder(response.Body).Decode(reply))
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

// failure gives the error of a call.
func failure[T any](_ T, err error) error { return err }
