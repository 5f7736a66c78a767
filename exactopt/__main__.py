from exactopt.cli import main

main(prog_name="exactopt")
