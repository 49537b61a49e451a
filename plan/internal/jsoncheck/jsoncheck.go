// Package jsoncheck finds signs that a stored JSON object was edited: a checksum
// of its values that no longer matches, and keys that its Go type does not have.
package jsoncheck

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Checksum covers the values in an object, but not their layout or order, nor
// its key "checksum". It guards against mistakes and not against forgery.
func Checksum(content []byte) string {
	var members map[string]any // every key counts, known or not
	_ = json.Unmarshal(content, &members)
	delete(members, "checksum")
	canonical, _ := json.Marshal(members)
	return fmt.Sprintf("sha256:%x", sha256.Sum256(canonical))
}

// UnknownKeys returns the dotted paths of the first few keys that a Stored does not have.
func UnknownKeys[Stored any](content []byte) (unknown []string) {
	const mostNamed = 10
	known := map[string]bool{}
	// A key is tried alone, between the JSON that opens and closes its parents.
	var walk func(value json.RawMessage, path, opening, closing string)
	walk = func(value json.RawMessage, path, opening, closing string) {
		var list []json.RawMessage
		var object map[string]json.RawMessage
		if json.Unmarshal(value, &object) != nil && json.Unmarshal(value, &list) == nil {
			for _, item := range list {
				walk(item, path, opening+"[", "]"+closing)
			}
		}
		for _, key := range slices.Sorted(maps.Keys(object)) {
			word, _ := json.Marshal(key)
			path, opening, closing := strings.TrimPrefix(path+"."+key, "."), opening+"{"+string(word)+":", "}"+closing
			if _, tried := known[path]; !tried && len(unknown) < mostNamed {
				strict := json.NewDecoder(strings.NewReader(opening + "null" + closing))
				strict.DisallowUnknownFields()
				if known[path] = strict.Decode(new(Stored)) == nil; !known[path] {
					unknown = append(unknown, path)
				}
			}
			if known[path] {
				walk(object[key], path, opening, closing)
			}
		}
	}
	walk(content, "", "", "")
	return unknown
}
