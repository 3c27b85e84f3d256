package editkit_test

import (
	"context"
	"fmt"
	"log"

	"editkit"
)

func ExampleDistance() {
	fmt.Println(editkit.Distance("kitten", "sitting"))
	// Output: 3 <nil>
}

func ExampleComparer_Align() {
	c, err := editkit.New[string](editkit.Options{Metric: editkit.OSA})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()

	a, b := "statsu", "status"
	script, err := c.Align(context.Background(), a, b, editkit.NoMax)
	if err != nil {
		log.Fatal(err)
	}
	for _, edit := range script.Edits {
		fmt.Println(edit.Kind, a[edit.AStart:edit.AEnd], b[edit.BStart:edit.BEnd])
	}
	// Output:
	// keep stat stat
	// transpose su us
}

func ExampleComparer_Nearest() {
	ctx := context.Background()
	c, err := editkit.New[string](editkit.Options{TextRules: editkit.IgnoreCase})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()

	cities := []string{"Bern", "Berlin", "Dublin"}
	list, err := c.NewList(ctx, cities)
	if err != nil {
		log.Fatal(err)
	}
	defer list.Close()

	matches, err := c.Nearest(ctx, list, "BERLINN", 1, 2)
	if err != nil {
		log.Fatal(err)
	}
	for _, match := range matches {
		fmt.Println(cities[match.Item], match.Distance)
	}
	// Output: Berlin 1
}
