. greet
