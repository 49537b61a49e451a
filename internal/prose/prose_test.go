package prose

import "fmt"

func ExampleHanging() {
	fmt.Println(Hanging("one two three unbreakably-long four", "> ", "  ", 9))
	// Output:
	// > one two
	//   three
	//   unbreakably-long
	//   four
}
