package history

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
)

// numbered lists, in rising order, the folders of dir that have a number for a name and hold the named record. Any
// other folder there is the user's own. One that cannot be looked into is listed, so that reading it reports that.
func numbered(dir, recordName string) (numbers []int, err error) {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		number, _ := strconv.Atoi(entry.Name())
		if number <= 0 || strconv.Itoa(number) != entry.Name() || entry.Type().IsRegular() {
			continue
		}
		if _, err := os.Stat(filepath.Join(dir, entry.Name(), recordName)); !errors.Is(err, fs.ErrNotExist) {
			numbers = append(numbers, number)
		}
	}
	slices.Sort(numbers)
	return numbers, err
}

// addNumbered makes the next numbered folder in dir, whole or not at all. Of two programs that want one number, the
// second takes the next.
func addNumbered(dir string, files func(number int) map[string][]byte) (number int, err error) {
	entries, _ := os.ReadDir(dir) // if it is there but cannot be read, writing says so
	for _, entry := range entries {
		if taken, err := strconv.ParseInt(entry.Name(), 10, 32); err == nil {
			number = max(number, int(taken))
		}
	}
	for err = fs.ErrExist; errors.Is(err, fs.ErrExist); {
		number++
		err = atomicfile.NewFolder(filepath.Join(dir, strconv.Itoa(number)), files(number))
	}
	return number, err
}

func record(value any) []byte {
	data, _ := json.MarshalIndent(value, "", "  ") // records hold only text, numbers and times
	return append(data, '\n')
}

func readRecord(path string, into any) error {
	data, err := atomicfile.Read(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return fmt.Errorf("%s: this record is damaged (%w); mend it, or delete its folder", path, err)
	}
	return nil
}
