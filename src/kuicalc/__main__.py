from kuicalc.cli import main

main()
