from workflow import build

build.refresh()  # before the tests are collected, which asks for paths
