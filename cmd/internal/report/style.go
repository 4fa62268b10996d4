package report

// Stylesheet returns the styles of [HTML], for other pages that should look the same.
func Stylesheet() string { return siteCSS }
